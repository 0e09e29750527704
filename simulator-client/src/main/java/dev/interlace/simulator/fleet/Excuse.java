package dev.interlace.simulator.fleet;

/** Why a vehicle had no way out of a collision. */
public enum Excuse {
    TOO_CLOSE("it was too close to stop when it was warned"),
    OUT_OF_REACH("a link was down, so that no warning could come in time"),
    SILENT_OBSTACLE("the other had lost power, and could not yet be told from one that drives on with no link");

    private final String words;

    Excuse(String words) {
        this.words = words;
    }

    public String inWords() {
        return words;
    }
}
