package dev.interlace.simulator.report;

/** Okabe and Ito's colours, which stay apart for colour-blind readers, and a grey. */
public enum Colour {
    BLUE("#0072b2"),
    RED("#d55e00"),
    GREEN("#009e73"),
    PURPLE("#cc79a7"),
    ORANGE("#e69f00"),
    GREY("#4a5565");

    private final String css;

    Colour(String css) {
        this.css = css;
    }

    String css() {
        return css;
    }
}
