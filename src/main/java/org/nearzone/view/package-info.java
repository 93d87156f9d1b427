/** Internal: the workbench. It serves one page to one user, and answers it through the commands. */
@NullMarked
package org.nearzone.view;

import org.jspecify.annotations.NullMarked;
