/*
 * Make before break: how the server hands new plans to vehicles, over streams that fail. The names are those of the
 * code, and README.md says what is left out. .ci/check-models reads the two lists below.
 *
 * Each of these searches must be exhaustive and find no error.
 *
 * verify: -DVEHICLES=2 -DFAULTS=3 -DREROUTES=0
 * verify: -DVEHICLES=2 -DFAULTS=2 -DREROUTES=1
 * verify: -DVEHICLES=3 -DFAULTS=1 -DREROUTES=0
 *
 * Each of these flags plants an error, which must break the property named after it within the default bounds.
 *
 * planted: RELEASE_ON_SEND drivenPlansAreBooked
 * planted: SEND_BEFORE_COMMIT drivenPlansAreBooked
 * planted: NO_IN_DOUBT drivenPlansAreBooked
 * planted: REMINDER_ON_TIE drivenPlansAreBooked
 * planted: HEED_OLD_STREAM drivenPlansAreBooked
 * planted: FORGET_REFUSAL drivenPlansAreBooked
 * planted: SEND_WITHOUT_WAITING drivenPlansAreApart
 * planted: NO_REPEATED_OFFER allIsSettled
 */

/* Vehicle 0 is a newcomer at its origin. The others begin on the road, each with an accepted plan. */
#ifndef VEHICLES
#define VEHICLES 2
#endif
#if VEHICLES < 2 || VEHICLES > 3
#error "ALL and the shapes of a change are written for two or three vehicles"
#endif

/* The faults in one run, of all kinds together. */
#ifndef FAULTS
#define FAULTS 2
#endif

/* The changes that Router.reroute makes in one run. First plans need no bound, as only faults repeat them. */
#ifndef REROUTES
#define REROUTES 0
#endif

/* The length of each queue. It cuts off no run, because a full queue is an error. */
#define QUEUE (FAULTS + 2)

#define NOBODY VEHICLES
#define BIT(i) (1 << (i))
#define ALL(holds) (holds(0) && holds(1) && holds(VEHICLES - 1))

mtype = { Join, Accept, Refuse, Offer, Reminder };

/* The kinds of Handover. */
mtype = { None, Unsent, Sent };

/* Which of a vehicle's streams the server takes for its link. Nothing more can come on a Dead one. */
mtype = { Current, Abandoned, Dead };

/* Ground is a set of cells of road and time, and two plans clash if they share one. Version 0 is no plan. */
typedef Plan {
    byte version;
    byte ground
}

#define SAME(a, b) (a.version == b.version && a.ground == b.ground)
#define setPlan(target, itsVersion, itsGround) target.version = itsVersion; target.ground = itsGround

/* The server's memory. A trip that it has forgotten, or not yet admitted, is one with no plan, handover or link. */
typedef ActiveTrip {
    Plan plan;              /* Its version is acceptedVersion. */
    Plan offer;
    mtype handover = None;
    mtype link = None;
    byte awaited;           /* The trips under which Handovers.waiters lists this one. */
    bool hadFirstPlan       /* AtOrigin.firstPlans is above 0. */
}
ActiveTrip trips[VEHICLES];
byte lastVersion;

/* The journal, which is all that outlives a failover. */
typedef SavedTrip {
    Plan driven;
    Plan offered
}
SavedTrip stored[VEHICLES];
byte storedLastVersion;

/* A vehicle's memory, which a reboot clears. */
byte heldVersion[VEHICLES];
byte refusedVersion[VEHICLES];

/* The plan that a vehicle really follows, which a reboot does not change. */
Plan wheels[VEHICLES];

/* To the vehicle go the kind, version, replaces_version, ground and in_doubt. Commits.held waits for the journal. */
chan held[VEHICLES] = [QUEUE] of { mtype, byte, byte, byte, bool };
chan toVehicle[VEHICLES] = [QUEUE] of { mtype, byte, byte, byte, bool };

/* To the server go the kind and a version, on the vehicle's current stream or on one that it has abandoned. */
chan toServer[VEHICLES] = [QUEUE] of { mtype, byte };
chan late[VEHICLES] = [QUEUE] of { mtype, byte };

/* The server's end of the current stream has gone, and the vehicle is yet to notice. */
bool aborted[VEHICLES];

byte faultsLeft = FAULTS;
byte reroutesLeft = REROUTES;

/* These mean nothing outside one d_step, so they are kept out of the state. */
hidden byte each, other, waiter, pass, dropped, booked, cell, uses, movers, inDoubtNow;
hidden byte movedKind, movedVersion, movedReplaces, movedGround;

/* ---- Streams ---- */

inline discardAnswers(queue) {
    do
    :: queue ? _, _
    :: empty(queue) -> break
    od;
    skip
}

inline discardPlans(queue) {
    do
    :: queue ? _, _, _, _, _
    :: empty(queue) -> break
    od;
    skip
}

/* What has left the server may still be read, so toVehicle stays. */
inline abortCurrent(i) {
    aborted[i] = true;
    discardAnswers(toServer[i]);
    discardPlans(held[i])
}

/* ServerLink and RepeatedRequests.join. The time that the vehicle is out of reach is the delay of its Join. */
inline joinAgain(i) {
    if
    :: aborted[i] -> aborted[i] = false
    :: else ->
        /* One abandoned stream is kept for each vehicle, so an older one now loses what it still had. */
        discardAnswers(late[i]);
        do
        :: toServer[i] ? movedKind, movedVersion -> late[i] ! movedKind, movedVersion
        :: empty(toServer[i]) -> break
        od;
        if
        :: trips[i].link == Abandoned -> trips[i].link = Dead
        :: trips[i].link == Current -> trips[i].link = Abandoned
        :: else
        fi
    fi;
    discardPlans(held[i]);
    discardPlans(toVehicle[i]);
    printf("Vehicle %d sends Join %d on a new stream.\n", i, heldVersion[i]);
    toServer[i] ! Join, heldVersion[i]
}

/* ---- ActiveTrip ---- */

#define isConnected(i) (trips[i].link != None)
#define canTakePlan(i) (isConnected(i) && trips[i].handover == None)
#define isInFlight(i, v) (trips[i].handover == Sent && trips[i].offer.version == v)

#ifdef SEND_BEFORE_COMMIT
#define outbox toVehicle
#else
#define outbox held
#endif

/* The vehicle ignores whatever comes on a stream that it has left. */
inline tell(i, what, which, itsReplaces, itsDoubt) {
    if
    :: trips[i].link == Current ->
        assert(nfull(outbox[i]));
        outbox[i] ! what, which.version, itsReplaces, which.ground, itsDoubt
    :: else
    fi
}

inline sendOffer(i) {
    trips[i].handover = Sent;
#ifdef RELEASE_ON_SEND
    trips[i].plan.ground = 0;
#endif
    tell(i, Offer, trips[i].offer, trips[i].plan.version, false)
}

inline closeHandover(i) {
    trips[i].handover = None;
    trips[i].awaited = 0;
    setPlan(trips[i].offer, 0, 0)
}

/* TripTimers.review forgets a trip that has neither a link nor a plan, so its next first plan may displace again. */
inline settle() {
    for (each : 0 .. VEHICLES - 1) {
        if
        :: trips[each].plan.version != 0 || (!isConnected(each) && trips[each].handover == None) ->
            trips[each].hadFirstPlan = false
        :: else
        fi
    }
    skip
}

/* ---- Handovers ---- */

/* The code recurses through the waiters. Promela cannot, so each pass follows them one step further. */
inline drop(i) {
    dropped = BIT(i);
    for (pass : 1 .. VEHICLES) {
        for (other : 0 .. VEHICLES - 1) {
            if
            :: (dropped & (BIT(other) | trips[other].awaited)) != 0 ->
                dropped = dropped | BIT(other);
                closeHandover(other)
            :: else
            fi
        }
    }
    skip
}

inline send(i, isTooLate) {
    if
    :: !isConnected(i) || isTooLate -> drop(i)
    :: else -> sendOffer(i)
    fi
}

/* A waiter that is too late to send is dropped, which is the same as limitWait dropping it just before. */
inline acceptOffer(i) {
    setPlan(trips[i].plan, trips[i].offer.version, trips[i].offer.ground);
    closeHandover(i);
    for (waiter : 0 .. VEHICLES - 1) {
        if
        :: (trips[waiter].awaited & BIT(i)) != 0 ->
            trips[waiter].awaited = trips[waiter].awaited & ~BIT(i);
            if
            :: trips[waiter].handover == Unsent && trips[waiter].awaited == 0 -> send(waiter, false)
            :: else
            fi
        :: else
        fi
    }
    skip
}

/*
 * Books one move, on the ground in `uses`, from other vehicles' old plans. With none, it takes the first free cell, so
 * that released ground is soon used again. The waits come from the clashes, as in ChangeCheck.awaited.
 */
inline bookOffer(i) {
    booked = 0;
    for (other : 0 .. VEHICLES - 1) {
        booked = booked | trips[other].plan.ground | trips[other].offer.ground;
#ifndef SEND_WITHOUT_WAITING
        trips[i].awaited = trips[i].awaited | ((trips[other].plan.ground & uses) != 0 -> BIT(other) : 0)
#endif
    }
    assert(booked != 255 && lastVersion != 255);
    cell = ~booked & (booked + 1);
    lastVersion++;
    setPlan(trips[i].offer, lastVersion, (uses != 0 -> uses : cell));
    trips[i].handover = Unsent;
    printf("The server books version %d for vehicle %d, on ground %d.\n", lastVersion, i, trips[i].offer.ground);
    movers = movers | BIT(i)
}

/* The trip displaces `first`. With `chain` that one displaces `second`, and otherwise the trip displaces both. */
inline begin(i) {
    movers = 0;
    uses = 0;
#if VEHICLES == 3
    if
    :: second != NOBODY -> bookOffer(second); uses = (chain -> trips[second].plan.ground : 0)
    :: else
    fi;
#endif
    if
    :: first != NOBODY ->
        bookOffer(first);
        uses = trips[first].plan.ground | (second != NOBODY && !chain -> trips[second].plan.ground : 0)
    :: else
    fi;
    bookOffer(i);
    for (waiter : 0 .. VEHICLES - 1) {
        if
        :: (movers & BIT(waiter)) != 0 && trips[waiter].handover == Unsent && trips[waiter].awaited == 0 ->
            send(waiter, waiter == tooLate)
        :: else
        fi
    }
    skip
}

/* ---- Reconnections ---- */

/* Admissions.onJoin is the case with nothing to repeat. ActiveTrip.reboot only undoes halts and redirects. */
inline onJoin(i) {
    if
    :: trips[i].link == Current -> abortCurrent(i)
    :: else
    fi;
    trips[i].link = stream;
#ifdef NO_IN_DOUBT
    inDoubtNow = false;
#else
    inDoubtNow = (version == 0 && trips[i].handover == Sent);
#endif
    if
    :: version == 0 && trips[i].plan.version != 0 -> tell(i, Reminder, trips[i].plan, 0, inDoubtNow)
    :: isInFlight(i, version) -> acceptOffer(i)
    :: else
    fi;
#ifndef NO_REPEATED_OFFER
    if
    :: trips[i].handover == Sent -> tell(i, Offer, trips[i].offer, trips[i].plan.version, inDoubtNow)
    :: else
    fi
#endif
}

/* ---- Dispatcher ---- */

#ifdef HEED_OLD_STREAM
#define isOnLink(i) true
#else
#define isOnLink(i) (trips[i].link == stream)
#endif

/* The tasks that concern one trip. Each is atomic, so those of all trips take turns as on the one event loop. */
proctype Dispatcher(byte me) {
    mtype kind, stream;
    byte version;
end:
    do
    :: atomic {
        if
        :: toServer[me] ? kind, version -> stream = Current
        :: late[me] ? kind, version -> stream = Abandoned
        /* Fault: an answer comes twice. DriveStream ignores a second Join, so that is not repeated. */
        :: faultsLeft > 0 && nempty(toServer[me]) && !(toServer[me] ? [Join, _]) ->
            faultsLeft--;
            toServer[me] ? <kind, version>;
            stream = Current
        fi;
        d_step {
            printf("The server reads %e %d on vehicle %d's %e stream.\n", kind, version, me, stream);
            if
            :: kind == Join -> onJoin(me)
            :: kind == Accept && isOnLink(me) && isInFlight(me, version) -> acceptOffer(me)
            :: kind == Refuse && isOnLink(me) && isInFlight(me, version) -> drop(me)
            :: else
            fi;
            settle();
            kind = 0; stream = 0; version = 0
        }
    }
    /* An abandoned stream ends at any moment, and all that is still under way on it is lost. */
    :: d_step {
        len(late[me]) > 0 || trips[me].link == Abandoned ->
        discardAnswers(late[me]);
        trips[me].link = (trips[me].link == Abandoned -> None : trips[me].link);
        settle()
    }
    :: d_step { trips[me].link == Dead -> trips[me].link = None; settle() }
    /* Handovers.limitWait. The model has no clock, so the wait may run out at any moment. */
    :: d_step {
        trips[me].handover == Unsent ->
        printf("Version %d has waited too long.\n", trips[me].offer.version);
        drop(me);
        settle()
    }
    od
}

/* ---- PlanningQueue ---- */

#define canBeMoved(i) (canTakePlan(i) && trips[i].plan.version != 0)
#define needsPlan(i) (canTakePlan(i) && trips[i].plan.version == 0)
#define NEXT(i) ((i + 1) % VEHICLES)
#define PREVIOUS(i) ((i + VEHICLES - 1) % VEHICLES)
#define THIRD (3 - me - first)

/* One step of planning for a trip. It may choose any change that ChangeCheck would pass, of the shapes in `begin`. */
proctype PlanningQueue(byte me) {
    byte first = NOBODY, second = NOBODY, tooLate = NOBODY;
    bool chain;
end:
    do
    :: atomic {
        if
        :: needsPlan(me)
        :: reroutesLeft > 0 && canBeMoved(me) -> reroutesLeft--
        fi;
        /* FirstPlans: if displacing others did not work out once, the trip yields. */
        if
        :: !trips[me].hadFirstPlan && canBeMoved(NEXT(me)) -> first = NEXT(me)
#if VEHICLES == 3
        :: !trips[me].hadFirstPlan && canBeMoved(PREVIOUS(me)) -> first = PREVIOUS(me)
#endif
        :: true
        fi;
#if VEHICLES == 3
        if
        :: first != NOBODY && canBeMoved(THIRD) -> second = THIRD
        :: first != NOBODY && canBeMoved(THIRD) -> second = THIRD; chain = true
        :: true
        fi;
#endif
        /* Fault: planning has taken so long that a plan which could go at once would come too late. */
        if
        :: faultsLeft > 0 && first == NOBODY -> faultsLeft--; tooLate = me
        :: faultsLeft > 0 && first != NOBODY && !chain -> faultsLeft--; tooLate = first
        :: faultsLeft > 0 && second != NOBODY -> faultsLeft--; tooLate = second
        :: true
        fi;
        d_step {
            trips[me].hadFirstPlan = true;
            begin(me);
            settle();
            first = NOBODY; second = NOBODY; tooLate = NOBODY; chain = false
        }
    }
    od
}

/* ---- Commits, TripSaver and TripRestorer ---- */

/* A plan that has not been sent is nobody's, and is not saved. */
#define sent(i, field) (trips[i].handover == Sent -> trips[i].offer.field : 0)
#define isFlushed(i) \
    (SAME(stored[i].driven, trips[i].plan) && stored[i].offered.version == sent(i, version) && len(held[i]) == 0)

proctype Commits() {
end:
    do
    /* A commit is one step. One that is slow is, to a vehicle, a slow stream, and one that fails is a failover. */
    :: d_step {
        !ALL(isFlushed) ->
        printf("The server commits.\n");
        for (each : 0 .. VEHICLES - 1) {
            setPlan(stored[each].driven, trips[each].plan.version, trips[each].plan.ground);
            setPlan(stored[each].offered, sent(each, version), sent(each, ground));
            do
            :: held[each] ? movedKind, movedVersion, movedReplaces, movedGround, inDoubtNow ->
                assert(nfull(toVehicle[each]));
                toVehicle[each] ! movedKind, movedVersion, movedReplaces, movedGround, inDoubtNow
            :: empty(held[each]) -> break
            od
        }
        storedLastVersion = lastVersion
    }
    /* Fault: a failover. The next leader has the journal alone, and no streams. */
    :: d_step {
        faultsLeft > 0 ->
        faultsLeft--;
        printf("The server fails over.\n");
        for (each : 0 .. VEHICLES - 1) {
            abortCurrent(each);
            discardAnswers(late[each]);
            setPlan(trips[each].plan, stored[each].driven.version, stored[each].driven.ground);
            setPlan(trips[each].offer, stored[each].offered.version, stored[each].offered.ground);
            trips[each].handover = (stored[each].offered.version != 0 -> Sent : None);
            trips[each].link = None;
            trips[each].awaited = 0;
            trips[each].hadFirstPlan = false
        }
        lastVersion = storedLastVersion
    }
    od
}

/* ---- PlanAcceptance and TripSession ---- */

inline answer(what) {
    printf("Vehicle %d answers %e %d.\n", me, what, version);
    if
    :: !aborted[me] ->
        assert(nfull(toServer[me]));
        toServer[me] ! what, version
    :: else
    fi
}

inline refuse() {
#ifndef FORGET_REFUSAL
    refusedVersion[me] = version;
#endif
    answer(Refuse)
}

/* This is what the measured position tells a vehicle in doubt. The model takes it to be always right. */
#define wheelsFollowIt (wheels[me].version == version)

/* Taking a plan up changes what the vehicle knows, and not where its wheels go. */
inline judgeReminder() {
    if
    :: heldVersion[me] == 0 && (!inDoubt || wheelsFollowIt) -> heldVersion[me] = version
#ifdef REMINDER_ON_TIE
    /* The two plans have not parted yet, so the position fits both, and the vehicle goes back to the older. */
    :: heldVersion[me] == 0 && inDoubt ->
        heldVersion[me] = version;
        setPlan(wheels[me], version, ground)
#endif
    :: else
    fi
}

inline judgeNew() {
    if
    :: replaces != heldVersion[me] -> refuse()
    /* Fault: TOO_LATE. It rests on an estimate of the clock, so the same plan may seem in time when it comes again. */
    :: replaces == heldVersion[me] && faultsLeft > 0 -> faultsLeft--; refuse()
    :: replaces == heldVersion[me] ->
        heldVersion[me] = version;
        setPlan(wheels[me], version, ground);
        answer(Accept)
    fi
}

inline judge() {
    if
    :: inDoubt && heldVersion[me] == 0 && wheelsFollowIt -> heldVersion[me] = version; answer(Accept)
    :: else ->
        if
        :: version < heldVersion[me]
        :: version == heldVersion[me] -> answer(Accept)
        :: version > heldVersion[me] && version <= refusedVersion[me] -> answer(Refuse)
        :: else -> judgeNew()
        fi
    fi
}

proctype Vehicle(byte me) {
    mtype kind;
    byte version, replaces, ground;
    bool inDoubt;
end:
    do
    :: atomic {
        if
        :: toVehicle[me] ? kind, version, replaces, ground, inDoubt
        /* Fault: a message comes twice. */
        :: faultsLeft > 0 && nempty(toVehicle[me]) ->
            faultsLeft--;
            toVehicle[me] ? <kind, version, replaces, ground, inDoubt>
        fi;
        printf("Vehicle %d reads %e %d, with in_doubt %d.\n", me, kind, version, inDoubt);
        if
        :: kind == Reminder -> judgeReminder()
        :: else -> judge()
        fi;
        kind = 0; version = 0; replaces = 0; ground = 0; inDoubt = false
    }
    :: atomic {
        if
        :: aborted[me]
        /* Fault: the stream breaks, or the vehicle gives up on it. */
        :: faultsLeft > 0 && !aborted[me] -> faultsLeft--
        /* Fault: a reboot. */
        :: faultsLeft > 0 ->
            faultsLeft--;
            printf("Vehicle %d reboots.\n", me);
            heldVersion[me] = 0;
            refusedVersion[me] = 0
        fi;
        d_step { joinAgain(me) }
    }
    od
}

/* ---- The properties ---- */

/* Bookings keeps in the timetable exactly the accepted plan and the offered one. */
#define isBooked(i) (wheels[i].version == 0 || SAME(wheels[i], trips[i].plan) || SAME(wheels[i], trips[i].offer))
#define isApart(i) ((wheels[i].ground & wheels[NEXT(i)].ground) == 0)
#define isSettled(i) \
    (wheels[i].version != 0 && heldVersion[i] == wheels[i].version && SAME(wheels[i], trips[i].plan) \
     && trips[i].handover == None && trips[i].link == Current)

/* Each property has a variable so that the verifier's message names it. */
proctype Monitor() {
    bool drivenPlansAreBooked = true, drivenPlansAreApart = true, allIsSettled = true;
    /*
     * The accept label makes every endless run an error under `pan -a`. So each run comes to a standstill, where
     * `timeout` holds and all must be settled.
     */
accept:
    do
    :: d_step { !ALL(isBooked) -> drivenPlansAreBooked = false; assert(drivenPlansAreBooked) }
    :: d_step { !ALL(isApart) -> drivenPlansAreApart = false; assert(drivenPlansAreApart) }
    /* Faults and re-routing may stop for good at any moment, or a later one could hide a deadlock by ending it. */
    :: d_step { faultsLeft + reroutesLeft > 0 -> faultsLeft = 0; reroutesLeft = 0 }
    :: atomic { timeout -> allIsSettled = ALL(isSettled); assert(allIsSettled) } -> break
    od
}

init {
    atomic {
        d_step {
            toServer[0] ! Join, 0;
            for (each : 1 .. VEHICLES - 1) {
                setPlan(wheels[each], each, BIT(each - 1));
                setPlan(trips[each].plan, each, BIT(each - 1));
                setPlan(stored[each].driven, each, BIT(each - 1));
                heldVersion[each] = each;
                trips[each].link = Current
            }
            lastVersion = VEHICLES - 1;
            storedLastVersion = lastVersion
        }
        run Commits();
        run Dispatcher(0); run PlanningQueue(0); run Vehicle(0);
        run Dispatcher(1); run PlanningQueue(1); run Vehicle(1);
#if VEHICLES == 3
        run Dispatcher(2); run PlanningQueue(2); run Vehicle(2);
#endif
        run Monitor()
    }
}
