/** The operator's command line, which speaks to a running server's {@code OperatorService}. */
@NullMarked
package dev.interlace.cli.admin;

import org.jspecify.annotations.NullMarked;
