package dev.interlace.server.app;

import dev.interlace.server.ground.Ground;
import dev.interlace.server.network.Network;
import dev.interlace.server.routing.Router;
import dev.interlace.server.routing.RoutingSettings;
import dev.interlace.server.timetable.Timetable;

/** A router with no trips yet. On a large map it takes a second to make, so a member has one ready before it leads. */
public record PlanningCore(Network network, Ground ground, Timetable timetable, Router router) {
    public static PlanningCore on(Network network, RoutingSettings settings) {
        Ground ground = new Ground(network);
        Timetable timetable = new Timetable();
        return new PlanningCore(network, ground, timetable, new Router(network, ground, timetable, settings));
    }
}
