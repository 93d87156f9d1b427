package org.nearzone.format.netcdf;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.nearzone.field.InputException;
import org.nearzone.field.SizeLimits;
import org.nearzone.field.Text;
import org.nearzone.format.ContentBuilder;
import org.nearzone.format.OpenedFile;
import org.nearzone.format.Reader;
import org.nearzone.format.array.NamedArray;
import org.nearzone.format.array.NamedArrays;
import org.nearzone.format.array.OwnFile;
import ucar.nc2.Attribute;
import ucar.nc2.Dimension;
import ucar.nc2.NetcdfFile;
import ucar.nc2.Variable;

/** Classic NetCDF as input: Nearzone's own results and scans, or anyone's named arrays. */
public final class NetcdfReader implements Reader {
  @Override
  public boolean recognises(OpenedFile file) throws IOException {
    return file.startsWith("CDF\1") || file.startsWith("CDF\2") || file.startsWith("CDF\5");
  }

  @Override
  public String read(OpenedFile opened, ContentBuilder out) throws IOException {
    if (opened.startsWith("CDF\5")) {
      throw InputException.at(
          out.file(),
          0,
          "it is NetCDF version CDF-5 (64-bit data), which Nearzone does not support. Convert it"
              + " with: nccopy -k nc4 "
              + Text.shellWord(out.file())
              + " converted.nc");
    }
    Map<String, NamedArray> arrays = new TreeMap<>();
    Map<String, Object> attributes;
    try (NetcdfFile file = NetcdfIn.open(opened.bytes())) {
      attributes = attributes(file.getGlobalAttributes(), 0);
      for (Variable v : file.getVariables()) {
        // What a result holds beside its fields is not read back.
        boolean derived =
            attributes.containsKey(OwnFile.VERSION_KEY)
                && v.getShortName().matches("(xz|yz|xy|point|far)_(?!field$|[xyz]$).*");
        if (v.getDataType().isNumeric() && !derived) {
          arrays.put(v.getShortName(), array(v, out.file()));
        }
      }
    }
    if (!OwnFile.read(arrays, attributes, out)) {
      NamedArrays.read(arrays, attributes, out);
    }
    return "NetCDF";
  }

  /** Texts and first numbers; {@code wrap} is added to a missing-value mark that is negative. */
  private static Map<String, Object> attributes(List<Attribute> all, double wrap) {
    Map<String, Object> found = new TreeMap<>();
    for (Attribute attribute : all) {
      double number = NetcdfIn.number(attribute);
      found.put(
          attribute.getShortName(),
          attribute.isString()
              ? NetcdfIn.text(attribute)
              : number < 0 && attribute.getShortName().matches("_FillValue|missing_value")
                  ? number + wrap
                  : number);
    }
    return found;
  }

  private static NamedArray array(Variable v, String file) throws IOException {
    SizeLimits.requireSamples(v.getSize() / 2.0, file);
    double wrap =
        v.getDataType().isIntegral()
                && NetcdfIn.text(v.findAttribute("_Unsigned")).equalsIgnoreCase("true")
            ? Math.pow(256, v.getElementSize())
            : 0;
    double[] values = NetcdfIn.doubles(v.read());
    Arrays.setAll(values, i -> values[i] < 0 ? values[i] + wrap : values[i]);
    return NamedArray.described(
        v.getShape(),
        values,
        new double[0],
        v.getDimensions().stream().map(Dimension::getShortName).map(String::valueOf).toList(),
        attributes(v.getAttributes(), wrap));
  }
}
