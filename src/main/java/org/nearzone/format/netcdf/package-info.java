/** Internal: Nearzone's NetCDF files, and the only place that knows NetCDF-Java. */
@NullMarked
package org.nearzone.format.netcdf;

import org.jspecify.annotations.NullMarked;
