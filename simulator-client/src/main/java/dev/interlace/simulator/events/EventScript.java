package dev.interlace.simulator.events;

import dev.interlace.simulator.demand.KnownIds;
import dev.interlace.simulator.fleet.Malfunctions;
import dev.interlace.simulator.fleet.Operator;
import dev.interlace.simulator.fleet.Script;
import dev.interlace.simulator.fleet.ScriptTarget;
import dev.interlace.simulator.fleet.SyntheticVehicle;
import java.util.List;
import java.util.function.Consumer;

/** Plays events, at least one, in the order given. A road that is not among the edges is a lane. */
record EventScript(List<Event> events, KnownIds edges, Consumer<String> warn) implements Script {
    @Override
    public void start(ScriptTarget stage) {
        playFrom(0, stage);
    }

    @Override
    public double endS() {
        return events.get(events.size() - 1).timeS();
    }

    @Override
    public boolean cutsPower() {
        return events.stream().anyMatch(event -> event.kind() == Event.Kind.POWER_LOSS);
    }

    /** Each event sets the timer for the next, which keeps those of one instant in order. */
    private void playFrom(int index, ScriptTarget stage) {
        if (index < events.size()) {
            stage.at(events.get(index).timeS(), () -> {
                play(events.get(index), stage);
                playFrom(index + 1, stage);
            });
        }
    }

    private void play(Event event, ScriptTarget stage) {
        Operator operator = stage.operator();
        Consumer<String> close = edges.has(event.target()) ? operator::close : operator::closeLane;
        Consumer<String> open = edges.has(event.target()) ? operator::open : operator::openLane;
        switch (event.kind()) {
            case CLOSE -> close.accept(event.target());
            case OPEN -> open.accept(event.target());
            case BREAKDOWN -> befall(event, stage, Malfunctions::breakDown);
            case REPAIR -> befall(event, stage, Malfunctions::repair);
            case POWER_LOSS -> befallOnRoad(event, stage, Malfunctions::losePower);
            case STALL -> befallOnRoad(event, stage, Malfunctions::stall);
            case SLOW -> befallOnRoad(event, stage, Malfunctions::slow);
            case TOW -> befall(event, stage, Malfunctions::tow);
        }
    }

    private void befallOnRoad(Event event, ScriptTarget stage, Consumer<Malfunctions> action) {
        withVehicle(event, stage, vehicle -> {
            if (vehicle.isOnRoad()) {
                action.accept(vehicle.malfunctions());
            } else {
                warn.accept("line " + event.line() + ": no " + event.kind().word() + ", as trip " + event.target()
                        + " is not on the road at " + event.timeS() + " s");
            }
        });
    }

    private void befall(Event event, ScriptTarget stage, Consumer<Malfunctions> action) {
        withVehicle(event, stage, vehicle -> action.accept(vehicle.malfunctions()));
    }

    private void withVehicle(Event event, ScriptTarget stage, Consumer<SyntheticVehicle> action) {
        stage.vehicle(event.target())
                .ifPresentOrElse(
                        action,
                        () -> warn.accept(
                                "line " + event.line() + ": no " + event.kind().word() + ", as trip " + event.target()
                                        + " is not under way at " + event.timeS() + " s"));
    }
}
