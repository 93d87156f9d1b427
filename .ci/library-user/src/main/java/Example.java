import java.nio.file.Path;
import java.util.List;
import org.nearzone.Nearzone;
import org.nearzone.field.Scan;
import org.nearzone.propagation.Cuts;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.Settings;
import org.nearzone.propagation.Slice;
import org.nearzone.spectrum.Source;

/** The example in docs/library.md. */
public final class Example {
  public static void main(String[] args) {
    Scan scan = Nearzone.read(Path.of(args[0]), System.err::println).get(0);
    Source source = Source.of(scan).withPower(10);
    List<Slice> cuts = new Propagator(source, Settings.DEFAULT).cuts(Cuts.of(source), 0.5, 1.0);
    Nearzone.write(Path.of("cuts.nc"), source, cuts);
    System.out.println(cuts.get(1).first().peak() + " V/m at 1 m");
  }
}
