/*
 * Confirmed separation: how the interlocking grants ground to two vehicles, and how they keep to their limits. The names
 * are those of the code, and README.md says what is left out. .ci/check-models reads the lists below.
 *
 * Each of these searches must be exhaustive and find no error.
 *
 * verify: -DMERGE=1 -DFAULTS=1 -DFAULTY=1 -DFAILOVERS=1 -DREROUTES=0 -DHALTS=0
 * verify: -DMERGE=0 -DFAULTS=2 -DFAULTY=1 -DFAILOVERS=0 -DREROUTES=0 -DHALTS=1
 * verify: -DMERGE=1 -DFAULTS=1 -DFAULTY=1 -DFAILOVERS=0 -DREROUTES=1 -DHALTS=0
 * verify: -DVEHICLES=1 -DFAULTS=2 -DFAILOVERS=0 -DREROUTES=1 -DHALTS=1
 *
 * Each of these flags plants an error, which must break the property named after it within the default bounds.
 *
 * planted: GRANT_OVER_OTHERS vehiclesAreApart
 * planted: FREE_WITHOUT_REPORT vehiclesAreWithinGrants
 * planted: RELEASE_ON_SEND vehiclesAreWithinGrants
 * planted: INHERIT_NOTHING vehiclesAreApart
 * planted: RENEW_INHERITED vehiclesAreApart
 * planted: LIMIT_OF_ANY_VERSION vehiclesAreApart
 * planted: HALT_FREES_NOTHING bothArrive
 * planted: OFFER_BEHIND_VEHICLE vehiclesAreWithinGrants
 * planted: HALT_KEEPS_LIMIT vehiclesAreWithinGrants
 * planted: HEED_OUTDATED_JOIN vehiclesAreWithinGrants
 */

#ifdef HEED_OUTDATED_JOIN
#define VEHICLES 1
#define FAULTS 2
#define REROUTES 1
#endif

/* Whether the two main routes stay together after they meet, or only cross. */
#ifndef MERGE
#define MERGE 1
#endif

/* Broken streams, repeated messages and reboots in one run. By default a flag gets only the faults that it needs. */
#ifndef FAULTS
#if defined(HALT_KEEPS_LIMIT) || defined(OFFER_BEHIND_VEHICLE)
#define FAULTS 1
#else
#define FAULTS 0
#endif
#endif

#ifndef FAILOVERS
#if defined(INHERIT_NOTHING) || defined(RENEW_INHERITED) || defined(HALT_FREES_NOTHING) || defined(OFFER_BEHIND_VEHICLE)
#define FAILOVERS 1
#else
#define FAILOVERS 0
#endif
#endif
#if FAILOVERS > 1
#error "There is room for one deposed leader"
#endif

/* Plans for a vehicle that has not halted. Those after a Halt need no bound, as each lets it move a cell. */
#ifndef REROUTES
#if defined(RELEASE_ON_SEND) || defined(LIMIT_OF_ANY_VERSION) || defined(OFFER_BEHIND_VEHICLE)
#define REROUTES 1
#else
#define REROUTES 0
#endif
#endif

/* Halts at a limit that the leader might yet have moved. ANY is no bound. Halts under an inherited version are free. */
#define ANY 255
#ifndef HALTS
#define HALTS (1 - FAILOVERS)
#endif

/* Faults and re-routing concern the first so many vehicles. The two are alike, so 1 loses nothing with one such event. */
#ifndef FAULTY
#define FAULTY 1
#endif

/* With 1 the second vehicle has arrived already, which leaves room for more faults of the first. */
#ifndef VEHICLES
#define VEHICLES 2
#endif

/*
 * Each route has the positions START to END, and END is off the road. The main routes share the cell at position 2, and
 * with MERGE that at 3. A vehicle's bypass parts from its main route after START, and shares nothing.
 */
#define START 1
#define END 4
#define MAIN 0
#define BYPASS 1
#define SHARED (MERGE -> 12 : 4)
#define cells(route, from, to) (route == MAIN && from <= to -> ((2 << (to)) - (1 << (from))) & SHARED : 0)

/* Limits that are not positions, as in LimitSource. */
#define NO_GROUND 0
#define UNKNOWN 255

/* Neither cuts off a run, because a full queue or an index out of range is an error. */
#define QUEUE (FAULTS + 3)
#define VERSIONS (END + FAULTS + FAILOVERS + REROUTES + 1)

#define MIN(a, b) (a < b -> a : b)

mtype = { Join, Accept, Refuse, Halt, Offer, Reminder };

/* Which of a vehicle's streams the leader takes for its link. */
mtype = { None, Current, Abandoned };

/* A PlanLimit with its Interlocking.Grant. Version 0 is none. */
typedef Grant {
    byte version;
    byte confirmed;
    byte limit;
    bit route;
    bit assumed
}

/* For each leader and vehicle, the grants of the accepted version and of the one that is offered. */
Grant grants[8];
#define LEADER 0
#define DEPOSED 4
#define accepted(leader, i) grants[leader + 2 * (i)]
#define offered(leader, i) grants[leader + 2 * (i) + 1]
#define ground(g) cells(g.route, g.confirmed, g.limit)
#define toldLimit(g) (g.assumed -> UNKNOWN : g.limit)

/* With the grants' versions and routes, the first two are the journal. */
typedef ActiveTrip {
    byte lastVersion = 1;
    byte haltedAt;          /* Where the accepted plan ends in a standstill, or 0. */
    mtype link = Current
}
ActiveTrip trips[2];

/* What a vehicle really does, which a reboot does not change. */
typedef Wheels {
    byte position = START;
    byte version = 1;
    byte limit = START;
    bit route;
    bit halted
}
Wheels wheels[2];

/* A vehicle's memory, which a reboot clears. */
byte heldVersion[2] = 1;
byte refusedVersion[2];

/*
 * The furthest limit that any leader has sent in Limits, for each vehicle and version. The vehicle may take any limit up
 * to it at any time, or never, which stands for every loss, repetition and reordering of Limits. In the same way a leader
 * may at any time read a PositionReport of any position that the vehicle has reached.
 */
byte sent[2 * VERSIONS];
#define sentFor(i, v) sent[2 * (v) + i]

/* To the vehicle go the kind, version, replaces_version, route, limit_m, whether it knows of a Halt, and in_doubt. */
chan toVehicle[2] = [QUEUE] of { mtype, byte, byte, bit, byte, bit, bit };

/* To the leader go the kind, a version and the position of a Halt. */
chan toServer[2] = [QUEUE] of { mtype, byte, byte };

/* What is still under way on a stream that the vehicle has left, from its Join on. */
chan late[2] = [QUEUE] of { mtype, byte, byte };

/* The server's end of the current stream has gone, and the vehicle is yet to notice. */
bool aborted[2];

/* The deposed leader's offer answers a Halt. */
bool offerFollowsHalt[2];

byte faultsLeft = FAULTS;
byte failoversLeft = FAILOVERS;
byte reroutesLeft = REROUTES;
byte haltsLeft = HALTS;

/* These mean nothing outside one d_step, so they are kept out of the state. */
hidden byte each, slot, wanted, movedKind, movedVersion, movedPosition;

/* ---- Interlocking ---- */

#define nextCell(g) (g.limit == NO_GROUND -> g.confirmed : g.limit + 1)
#ifdef GRANT_OVER_OTHERS
#define isFree(leader, i, those) true
#else
#define isFree(leader, i, those) (((ground(accepted(leader, 1 - i)) | ground(offered(leader, 1 - i))) & those) == 0)
#endif
#define canExtend(leader, i, g) \
    (g.version != 0 && !g.assumed && g.limit < END && isFree(leader, i, cells(g.route, nextCell(g), nextCell(g))))

/* ReportedPosition.firstOn: a report counts only for a path that it lies on. */
#ifdef FREE_WITHOUT_REPORT
#define canConfirm(i, g) (g.confirmed < g.limit)
#else
#define canConfirm(i, g) (g.confirmed < g.limit && g.confirmed < wheels[i].position && g.route == wheels[i].route)
#endif

inline release(g) {
    g.version = 0; g.confirmed = 0; g.limit = NO_GROUND; g.route = MAIN; g.assumed = false
}

inline copy(to, from) {
    to.version = from.version; to.confirmed = from.confirmed; to.limit = from.limit;
    to.route = from.route; to.assumed = from.assumed
}

inline retractTo(g, at) {
    g.confirmed = MIN(g.confirmed, at);
    g.limit = MIN(g.limit, at)
}

/* ---- MovementAuthority ---- */

/* Moves a limit on by one cell, and sends it. A limit for a version that the vehicle has left behind is forgotten. */
inline renew(leader, i, g, mayGoOn) {
    if
    :: mayGoOn && canExtend(leader, i, g) ->
        g.limit = nextCell(g);
        printf("Leader %d sends vehicle %d the limit %d for version %d.\n", 1 - leader / 4, i, g.limit, g.version);
        sentFor(i, g.version) = (g.version < wheels[i].version || sentFor(i, g.version) > g.limit ->
                                 sentFor(i, g.version) : g.limit)
    :: else
    fi
}

inline acceptOffer(leader, i) {
    copy(accepted(leader, i), offered(leader, i));
    release(offered(leader, i))
}

/* ---- The leader ---- */

#define mine accepted(LEADER, me)
#define offer offered(LEADER, me)
#define hasHalted (trips[me].haltedAt != 0)

inline tell(what, g, itsReplaces, itsDoubt) {
    if
    :: trips[me].link == Current && !aborted[me] ->
        assert(nfull(toVehicle[me]));
        toVehicle[me] ! what, g.version, itsReplaces, g.route, toldLimit(g), hasHalted, itsDoubt
    :: else
    fi
}

inline discardAnswers(queue) {
    do
    :: queue ? _, _, _
    :: empty(queue) -> break
    od;
    skip
}

/* Handovers.onHeldVersion, Incidents.onHalt and Reconnections.onJoin. */
inline onMessage() {
    printf("The leader reads %e %d from vehicle %d.\n", kind, version, me);
    if
    :: version != 0 && version == offer.version && kind == Refuse -> release(offer)
    :: version != 0 && version == offer.version && kind != Refuse -> acceptOffer(LEADER, me); trips[me].haltedAt = 0
    :: else
    fi;
    if
    :: kind == Halt && version == mine.version && !hasHalted ->
        trips[me].haltedAt = position;
#ifndef HALT_FREES_NOTHING
        retractTo(mine, position);
#endif
        release(offer)
    :: kind == Join ->
        if
        :: version == 0 -> tell(Reminder, mine, 0, (offer.version != 0))
        :: else
        fi;
        if
        :: offer.version != 0 -> tell(Offer, offer, mine.version, (version == 0))
        :: else
        fi
    :: else
    fi;
    kind = 0; version = 0; position = 0
}

/* MovementAuthority.open, PlanLimit.takeOver and MovementAuthority.issue. */
inline sendOffer() {
    trips[me].lastVersion++;
    offer.version = trips[me].lastVersion;
    offer.route = (bypass -> BYPASS : mine.route);
    offer.confirmed = mine.confirmed;
    offer.limit = (!mine.assumed && (offer.route == mine.route || mine.limit == START) -> mine.limit : NO_GROUND);
    wanted = (hasHalted -> trips[me].haltedAt + 1 : mine.limit);
    do
    :: offer.limit < wanted && canExtend(LEADER, me, offer) -> offer.limit = nextCell(offer)
    :: else -> break
    od;
    printf("The leader offers vehicle %d version %d on route %d, with the limit %d.\n",
           me, offer.version, offer.route, offer.limit);
#ifdef RELEASE_ON_SEND
    mine.limit = NO_GROUND;
#endif
    tell(Offer, offer, mine.version, false);
    bypass = false
}

#define mayReroute (me < FAULTY && reroutesLeft > 0)
#define isLinked (trips[me].link == Current)
#define firstToGrant (mine.assumed || mine.limit == NO_GROUND -> mine.confirmed : mine.limit + 1)
#define canTakePlan (isLinked && offer.version == 0 && mine.confirmed < END)

/* The tasks of the leader that concern one trip. Each is atomic with its commit. */
proctype Leader(byte me) {
    mtype kind;
    byte version, position;
    bool bypass;
end:
    do
    :: atomic {
        if
        :: toServer[me] ? kind, version, position ->
            trips[me].link = (kind == Join -> Current : trips[me].link);
#ifndef HEED_OUTDATED_JOIN
            /* LatestJoins: from now on, an earlier stream is aborted at its Join. */
            discardAnswers(late[me])
#endif
        /* Fault: an answer or a Halt comes twice. */
        :: me < FAULTY && faultsLeft > 0 && nempty(toServer[me]) && !(toServer[me] ? [Join, _, _]) ->
            faultsLeft--;
            toServer[me] ? <kind, version, position>
        /* The Join of a stream that the vehicle has left takes the trip to that stream, and aborts any link. */
        :: late[me] ? [Join, _, _] || (trips[me].link == Abandoned && len(late[me]) > 0) ->
            late[me] ? kind, version, position;
            printf("The next message is from a stream that vehicle %d has left.\n", me);
            if
            :: isLinked -> aborted[me] = true; discardAnswers(toServer[me])
            :: else
            fi;
            trips[me].link = Abandoned
        fi;
        d_step { onMessage() }
    }
    /* MovementAuthority.advance. */
    :: d_step {
        isLinked && (canConfirm(me, mine) || canConfirm(me, offer)) ->
        mine.confirmed = mine.confirmed + (canConfirm(me, mine) -> 1 : 0);
        offer.confirmed = offer.confirmed + (canConfirm(me, offer) -> 1 : 0);
        printf("The leader frees the ground of vehicle %d behind position %d.\n", me, mine.confirmed)
    }
    /* MovementAuthority.renew. */
    :: d_step {
        isLinked && ((!hasHalted && canExtend(LEADER, me, mine)) || canExtend(LEADER, me, offer)) ->
        renew(LEADER, me, mine, !hasHalted);
        renew(LEADER, me, offer, true)
    }
    :: atomic {
        if
        /* The planner gives a halted vehicle a plan once it can be granted one more cell. */
        :: canTakePlan && hasHalted &&
           isFree(LEADER, me, cells(mine.route, firstToGrant, trips[me].haltedAt + 1))
        :: canTakePlan && !hasHalted && mayReroute -> reroutesLeft--
        :: canTakePlan && !hasHalted && mayReroute && mine.confirmed == START -> reroutesLeft--; bypass = true
        fi;
        d_step { sendOffer() }
    }
    od
}

/* ---- The failover and the deposed leader ---- */

/*
 * A deposed leader cannot commit, so it sends only Limits. It is taken to hear all that the vehicles say at once, as it
 * then has the most ground to give away.
 */
inline overhear(i) {
#if FAILOVERS > 0
    if
    :: offered(DEPOSED, i).version == wheels[i].version -> acceptOffer(DEPOSED, i)
    :: else
    fi;
    if
    /* A vehicle does not repeat a Halt from before a reboot. */
    :: accepted(DEPOSED, i).version == wheels[i].version && wheels[i].halted && heldVersion[i] != 0 ->
        retractTo(accepted(DEPOSED, i), wheels[i].position);
        accepted(DEPOSED, i).assumed = true;    /* Here this only ends its renewal. */
        if
        /* An offer that answers this very Halt stays. */
        :: !offerFollowsHalt[i] -> release(offered(DEPOSED, i))
        :: else
        fi
    :: else
    fi;
    for (slot : DEPOSED + 2 * i .. DEPOSED + 2 * i + 1) {
        do
        :: canConfirm(i, grants[slot]) -> grants[slot].confirmed++
        :: else -> break
        od
    }
#endif
    skip
}

/* MovementAuthorities.inherit. */
inline inherit(g, itsEnd) {
    if
    :: g.version != 0 ->
        g.confirmed = START;
#if defined(INHERIT_NOTHING)
        g.limit = NO_GROUND; g.assumed = true
#elif defined(RENEW_INHERITED)
        /* The grant is right at this moment, but two leaders now renew it. */
        skip
#else
        g.limit = itsEnd; g.assumed = true
#endif
    :: else
    fi
}

#define canRenewDeposed(i) (canExtend(DEPOSED, i, accepted(DEPOSED, i)) || canExtend(DEPOSED, i, offered(DEPOSED, i)))

#if FAILOVERS > 0
proctype Deposed() {
    bit me;
end:
    do
    :: d_step {
        failoversLeft > 0 ->
        failoversLeft--;
        printf("Leader 1 is deposed. From here on it is leader 0.\n");
        for (each : 0 .. 3) {
            copy(grants[DEPOSED + each], grants[each])
        }
        for (each : 0 .. 1) {
            offerFollowsHalt[each] = (trips[each].haltedAt != 0 && offered(LEADER, each).version != 0);
            overhear(each);
            wanted = (trips[each].haltedAt != 0 -> trips[each].haltedAt : END);
            inherit(accepted(LEADER, each), wanted);
            inherit(offered(LEADER, each), END);
            /* What has left the old leader may still be read, so toVehicle stays. */
            aborted[each] = true;
            trips[each].link = None;
            discardAnswers(toServer[each]);
            discardAnswers(late[each])
        }
        skip
    }
    :: atomic {
        if
        :: canRenewDeposed(0)
        :: canRenewDeposed(1) -> me = 1
        fi;
        d_step {
            renew(DEPOSED, me, accepted(DEPOSED, me), true);
            renew(DEPOSED, me, offered(DEPOSED, me), true);
            me = 0
        }
    }
    od
}
#endif

/* ---- PlanAcceptance, LimitWatch and Halts ---- */

#define self wheels[me]

inline say(what, which) {
    printf("Vehicle %d sends %e %d at position %d.\n", me, what, which, self.position);
    if
    :: !aborted[me] ->
        assert(nfull(toServer[me]));
        toServer[me] ! what, which, (what == Halt -> self.position : 0)
    :: else
    fi
}

inline takeUp() {
    heldVersion[me] = version;
    self.version = version;
    self.route = route;
    self.limit = (limit == UNKNOWN -> NO_GROUND : limit);
    self.halted = false;
    for (each : 1 .. version - 1) {
        sentFor(me, each) = 0
    }
    skip
}

inline judge() {
    if
    :: version < heldVersion[me] || heldVersion[me] == 0
    :: version == heldVersion[me] -> say(Accept, version)
    :: else ->
        if
        :: version > refusedVersion[me] && replaces == heldVersion[me] && afterHalt == self.halted &&
           limit != UNKNOWN && limit >= self.position && (route == self.route || self.position == START) ->
            takeUp();
            say(Accept, version)
        :: else ->
            refusedVersion[me] = (version > refusedVersion[me] -> version : refusedVersion[me]);
            say(Refuse, version)
        fi
    fi
}

/* Halts.record and PlanSlot.halt. */
inline stand() {
#ifndef HALT_KEEPS_LIMIT
    self.limit = MIN(self.limit, self.position);
#endif
    self.halted = true
}

/*
 * Recovery.awaitMeasurement and Halts.recalledUnder. The vehicle cannot know whether it had halted, so it halts where
 * it stands. Its wheels may have stopped anywhere up to their limit.
 */
inline recall() {
    takeUp();
    if
    :: kind == Offer -> say(Accept, version)
    :: else
    fi;
    if
    :: kind == Reminder && afterHalt -> stand()
    :: else ->
        if
        :: self.position < END -> stand(); say(Halt, version)
        :: else
        fi
    fi
}

/* RepeatedRequests: a Join, and the Halt that is in force. What was under way on the old stream is lost, unless it lingers. */
inline joinAgain() {
    do
    :: lingers && nempty(toServer[me]) ->
        toServer[me] ? movedKind, movedVersion, movedPosition;
        late[me] ! movedKind, movedVersion, movedPosition
    :: !lingers || empty(toServer[me]) -> break
    od;
    lingers = false;
    discardAnswers(toServer[me]);
    do
    :: toVehicle[me] ? _, _, _, _, _, _, _
    :: empty(toVehicle[me]) -> break
    od;
    aborted[me] = false;
    trips[me].link = (isLinked -> None : trips[me].link);
    say(Join, heldVersion[me]);
    if
    :: heldVersion[me] != 0 && self.halted -> say(Halt, heldVersion[me])
    :: else
    fi
}

/*
 * Recovery.fitsAsWell: the vehicle is on the path of the offer that comes next, and that offer's limit is UNKNOWN or not
 * behind it. Polling the queue stands for having read both plans.
 */
#define isNext(itsRoute, itsLimit) (toVehicle[me] ? [Offer, _, _, itsRoute, itsLimit, _, _])
#define fitsRoute (self.position == START || isNext(eval(self.route), _))
#ifdef OFFER_BEHIND_VEHICLE
#define fitsOffer fitsRoute
#else
#define isBehind(itsLimit) (itsLimit < self.position && isNext(_, itsLimit))
#define fitsOffer (fitsRoute && !isBehind(NO_GROUND) && !isBehind(1) && !isBehind(2) && !isBehind(3))
#endif

#ifdef LIMIT_OF_ANY_VERSION
#define hasFurtherLimit (sentFor(me, self.version) > self.limit || sentFor(me, trips[me].lastVersion) > self.limit)
#else
#define hasFurtherLimit (sentFor(me, self.version) > self.limit)
#endif

#define isInherited (offer.version == self.version -> offer.assumed : mine.assumed)
#define isDriving (!self.halted && self.position < END)
#define plan kind, version, replaces, route, limit, afterHalt, inDoubt

proctype Vehicle(byte me) {
    mtype kind;
    byte version, replaces, limit;
    bit route, afterHalt, inDoubt, lingers;
end:
    do
    :: d_step {
        isDriving && self.position < self.limit ->
        self.position++;
        printf("Vehicle %d moves to position %d of route %d.\n", me, self.position, self.route);
        overhear(me)
    }
    /* PlanSlot.moveLimit. */
    :: d_step {
        isDriving && heldVersion[me] != 0 && hasFurtherLimit ->
        self.limit++;
        printf("Vehicle %d takes the limit %d.\n", me, self.limit)
    }
    /* LimitWatch. The model has no clock, so any renewal may come too late. */
    :: d_step {
        isDriving && heldVersion[me] != 0 && self.position >= self.limit && (isInherited || haltsLeft > 0) ->
        haltsLeft = (isInherited || haltsLeft == ANY -> haltsLeft : haltsLeft - 1);
        stand();
        say(Halt, heldVersion[me]);
        overhear(me)
    }
    :: atomic {
        if
        :: toVehicle[me] ? plan
        /* Fault: an offer comes twice. */
        :: me < FAULTY && faultsLeft > 0 && toVehicle[me] ? [Offer, _, _, _, _, _, _] ->
            faultsLeft--;
            toVehicle[me] ? <plan>
        fi;
        /* Recovery.decide. Only the position counts, whichever plan the wheels follow. An offer that stays is judged next. */
        if
        :: kind == Reminder && inDoubt && fitsOffer -> toVehicle[me] ? plan
        :: else
        fi;
        d_step {
            printf("Vehicle %d reads %e %d with the limit %d and in_doubt %d.\n", me, kind, version, limit, inDoubt);
            if
            :: heldVersion[me] == 0 && (kind == Reminder || inDoubt) -> recall()
            :: else -> judge()
            fi;
            overhear(me);
            kind = 0; version = 0; replaces = 0; route = 0; limit = 0; afterHalt = 0; inDoubt = 0
        }
    }
    :: atomic {
        if
        :: aborted[me]
        /* Fault: the stream breaks. */
        :: me < FAULTY && faultsLeft > 0 && !aborted[me] && self.position < END -> faultsLeft--
        /* Fault: a reboot. The wheels go on as far as their limit. */
        :: me < FAULTY && faultsLeft > 0 && self.position < END ->
            faultsLeft--;
            printf("Vehicle %d reboots.\n", me);
            heldVersion[me] = 0;
            refusedVersion[me] = 0
        fi;
        if
        :: toServer[me] ? [Join, _, _] && len(late[me]) == 0 -> lingers = true
        :: true
        fi;
        d_step { joinAgain() }
    }
    od
}

/* ---- The properties ---- */

#define cellOf(i) cells(wheels[i].route, wheels[i].position, wheels[i].position)
#define areApart ((cellOf(0) & cellOf(1)) == 0)

/* The leader's grant for the version that a vehicle drives has its position, and all up to the vehicle's own limit. */
#define covers(g, i) \
    (g.version == wheels[i].version && g.confirmed <= wheels[i].position && wheels[i].position <= g.limit \
     && wheels[i].limit <= g.limit)
#define isWithin(i) (wheels[i].position == END || covers(accepted(LEADER, i), i) || covers(offered(LEADER, i), i))

/* Each property has a variable so that the verifier's message names it. */
proctype Monitor() {
    bool vehiclesAreApart = true, vehiclesAreWithinGrants = true, bothArrive = true;
    /* As in handover.pml, the accept label makes every endless run an error, so each run comes to a standstill. */
accept:
    do
    :: d_step { !areApart -> vehiclesAreApart = false; assert(vehiclesAreApart) }
    :: d_step {
        !(isWithin(0) && isWithin(1)) ->
        vehiclesAreWithinGrants = false; assert(vehiclesAreWithinGrants)
    }
    /* Faults, re-routing and halts may stop for good at any moment, or a later one could hide a deadlock by ending it. */
    :: d_step {
        faultsLeft + failoversLeft + reroutesLeft + haltsLeft > 0 ->
        faultsLeft = 0; failoversLeft = 0; reroutesLeft = 0; haltsLeft = 0
    }
    :: atomic {
        timeout -> bothArrive = (wheels[0].position == END && wheels[1].position == END); assert(bothArrive)
    } -> break
    od
}

/* Each vehicle begins on the road, with version 1 and the one cell that it stands on. */
init {
    atomic {
        d_step {
            for (each : 0 .. 1) {
                accepted(LEADER, each).version = 1;
                accepted(LEADER, each).confirmed = START;
                accepted(LEADER, each).limit = START
            }
#if VEHICLES == 1
            wheels[1].position = END;
            release(accepted(LEADER, 1));
#endif
            skip
        }
        run Leader(0); run Vehicle(0);
#if VEHICLES > 1
        run Leader(1); run Vehicle(1);
#endif
#if FAILOVERS > 0
        run Deposed();
#endif
        run Monitor()
    }
}
