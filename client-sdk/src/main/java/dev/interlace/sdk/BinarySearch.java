package dev.interlace.sdk;

/** Search in rising arrays. */
final class BinarySearch {
    private BinarySearch() {}

    /** The last index whose value is at most the key, or 0. Arrays.binarySearch would pick any of equal values. */
    static int lastAtOrBefore(double[] values, double key) {
        int low = 0;
        int high = values.length - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (values[middle] <= key) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    /** The index that starts the interval around the key, or the interval at the nearer end. Needs two values. */
    static int intervalAt(double[] values, double key) {
        return Math.min(lastAtOrBefore(values, key), values.length - 2);
    }
}
