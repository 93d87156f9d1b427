package org.nearzone.format;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Which array, sheet or part of a file plays which role.
 *
 * @param byRole each name under its role, such as "xCor" under "x"
 */
public record Variables(Map<String, String> byRole) {
  /** The roles of a text such as x=xCor,field=E(:,:,2). A name with no role is a sheet's. */
  public static Variables parse(String text) {
    Map<String, String> roles = new LinkedHashMap<>();
    // A comma inside brackets belongs to a slice.
    for (String pair : text.split(",(?![^(\\[]*[)\\]])", -1)) {
      String[] sides = pair.split("=", 2);
      roles.put(sides.length == 2 ? sides[0].strip() : "sheet", sides[sides.length - 1].strip());
    }
    return new Variables(Collections.unmodifiableMap(roles));
  }

  /** The text that gives these roles. */
  @Override
  public String toString() {
    return byRole.entrySet().stream()
        .map(role -> role.getKey() + "=" + role.getValue())
        .collect(Collectors.joining(","));
  }
}
