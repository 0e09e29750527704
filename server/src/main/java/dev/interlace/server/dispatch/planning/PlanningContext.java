package dev.interlace.server.dispatch.planning;

import dev.interlace.server.dispatch.handover.Handovers;
import dev.interlace.server.dispatch.incident.Incidents;
import dev.interlace.server.dispatch.incident.StopOrders;
import dev.interlace.server.dispatch.trip.ActiveTrips;
import dev.interlace.server.dispatch.trip.Effects;
import dev.interlace.server.loop.EventLoop;
import dev.interlace.server.routing.Router;
import dev.interlace.server.timetable.TimetableView;

/** The parts of the server that each kind of planning works with. */
public record PlanningContext(
        ActiveTrips trips,
        Router router,
        TimetableView timetable,
        Handovers handovers,
        StopOrders orders,
        Incidents incidents,
        Blockages blockages,
        LeadTimes leadTimes,
        Effects effects,
        EventLoop loop) {}
