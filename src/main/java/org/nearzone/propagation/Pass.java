package org.nearzone.propagation;

/** Internal: one part of a plan, which computes some of the requests in one way. */
public interface Pass {
  /** Hands each request's result to a sink, under the request's index. */
  void run(Engine engine, Propagator.Sink sink);
}
