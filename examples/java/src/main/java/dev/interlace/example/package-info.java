/** A car that drives on the Interlace SDK. Start reading at {@link Drive}. */
@NullMarked
package dev.interlace.example;

import org.jspecify.annotations.NullMarked;
