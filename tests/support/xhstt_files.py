"""Invented XHSTT archives, from short descriptions.

The days are Mo, Tu and We, with the times Mo1 to We4. The time groups are the days, their halves ("MoAM", "MoPM") and
"First". The teachers are Ann and Bob, the classes 1a and 1b, and the rooms R1 to R3. An archive with
`STAFF` has the teachers Cy and Di too.
"""

import random

DAYS = ("Mo", "Tu", "We")
TIMES = [f"{day}{period}" for day in DAYS for period in range(1, 5)]
HALVES = [f"{day}{half}" for day in DAYS for half in ("AM", "PM")]
RESOURCES = {"Ann": "Teacher", "Bob": "Teacher", "1a": "Class", "1b": "Class", "R1": "Room", "R2": "Room", "R3": "Room"}
STAFF = {"Cy": "Teacher", "Di": "Teacher"}


def tags(**values):
    return "".join(f"<{tag}>{value}</{tag}>" for tag, value in values.items())


def refs(tag, ids):
    return tags(**{f"{tag}s": "".join(f'<{tag} Reference="{key}"/>' for key in ids.split())})


def event(key, duration=1, resources="Ann 1a", *, time=None, groups=""):
    """Among the resources, "?Room" is an open one of that type and role, and "?Room2" a second. It is in "All".

    "Ann=2" has a workload of 2, and "Ann:Teacher" has that role.
    """
    entries = "".join(map(_event_resource, resources.split()))
    start = f'<Time Reference="{time}"/>' if time else ""
    inner = tags(Name=key, Duration=duration) + start + tags(Resources=entries) + refs("EventGroup", f"All {groups}")
    return f'<Event Id="{key}">{inner}</Event>\n'


def _event_resource(text):
    name, _, workload = text.partition("=")
    load = tags(Workload=workload) if workload else ""
    if name.startswith("?"):
        return f'<Resource><Role>{name[1:]}</Role><ResourceType Reference="{name[1:].rstrip("2")}"/>{load}</Resource>'
    key, _, role = name.partition(":")
    return f'<Resource Reference="{key}">{tags(Role=role) if role else ""}{load}</Resource>'


def constraint(kind, on, inner="", *, weight=None, function="Linear", **values):
    """It is required unless it has a weight."""
    head = tags(Name=kind, Required=str(weight is None).lower(), Weight=weight or 1, CostFunction=function)
    return f'<{kind}Constraint Id="{kind}">{head}{tags(AppliesTo=on)}{inner}{tags(**values)}</{kind}Constraint>\n'


def spread(groups, least, most):
    bounds = tags(Minimum=least, Maximum=most)
    return "".join(f'<TimeGroup Reference="{group}">{bounds}</TimeGroup>' for group in groups.split())


def pair(first, second, **separation):
    inner = f'<FirstEvent Reference="{first}"/><SecondEvent Reference="{second}"/>{tags(**separation)}'
    return tags(EventPairs=tags(EventPair=inner))


def solution(text):
    """Pieces such as "A Mo1 2 R1", between commas: an event, its time or "-", its duration, and its open resources.

    Those that begin with "R" are its rooms, and the others its teachers.
    """
    pieces = []
    for key, time, duration, *names in (piece.split() for piece in text.split(",")):
        start = "" if time == "-" else f'<Time Reference="{time}"/>'
        rooms, teachers = [x for x in names if x[0] == "R"], [x for x in names if x[0] != "R"]
        roles = *zip(rooms, ("Room", "Room2"), strict=False), *zip(teachers, ("Teacher", "Teacher2"), strict=False)
        chosen = "".join(f'<Resource Reference="{name}">{tags(Role=role)}</Resource>' for name, role in roles)
        pieces.append(f'<Event Reference="{key}">{tags(Duration=duration)}{start}{tags(Resources=chosen)}</Event>\n')
    return f'<Solution Reference="Invented">{tags(Events="".join(pieces))}</Solution>'


ALL = refs("EventGroup", "All")
EVERY_DAY = refs("TimeGroup", " ".join(DAYS))
PLACED = constraint("AssignTime", ALL)
NO_CLASHES = constraint("AvoidClashes", refs("Resource", " ".join(RESOURCES)))
ROOMS_GIVEN = constraint("AssignResource", ALL, Role="Room")
TEACHERS_GIVEN = "".join(constraint("AssignResource", ALL, Role=role) for role in ("Teacher", "Teacher2"))


def staffed_archive(events, constraints=(), solutions=()):
    """With four teachers, of whom every open one must be chosen."""
    basics = PLACED + constraint("AvoidClashes", refs("Resource", " ".join(RESOURCES | STAFF))) + TEACHERS_GIVEN
    return archive(events, constraints, solutions, basics=basics, owners=RESOURCES | STAFF)


def archive(events, constraints=(), solutions=(), *, basics=PLACED + NO_CLASHES, owners=RESOURCES):
    groups = [("Day", day) for day in DAYS] + [("TimeGroup", name) for name in (*HALVES, "First")]
    times = "".join(
        f'<Time Id="{time}">{tags(Name=time)}<Day Reference="{time[:2]}"/>'
        + refs("TimeGroup", time[:2] + {"1": "AM First", "2": "AM"}.get(time[2], "PM"))
        + "</Time>\n"
        for time in TIMES
    )
    resources = "".join(
        f'<Resource Id="{key}">{tags(Name=key)}<ResourceType Reference="{type_}"/></Resource>\n'
        for key, type_ in owners.items()
    )
    types = _named(("ResourceType", name) for name in ("Teacher", "Class", "Room"))
    instance = tags(
        MetaData=tags(Name="An invented school"),
        Times=tags(TimeGroups=_named(groups)) + times,
        Resources=tags(ResourceTypes=types) + resources,
        Events=tags(EventGroups=_named(("EventGroup", name) for name in ("All", "G", "H"))) + "".join(events),
        Constraints=basics + "".join(constraints),
    )
    found = "".join(f'<SolutionGroup Id="S{n}">{solution(x)}</SolutionGroup>' for n, x in enumerate(solutions))
    inner = tags(Instances=f'<Instance Id="Invented">{instance}</Instance>', SolutionGroups=found)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tags(HighSchoolTimetableArchive=inner)}\n'


def _named(entries):
    return "".join(f'<{tag} Id="{name}">{tags(Name=name)}</{tag}>' for tag, name in entries)


def random_archive(seed, *, staffed=False):
    """A few events, under constraints of any kind with any cost function. It need not be solvable."""
    rng, teachers = random.Random(seed), ["Ann", "Bob", *STAFF]

    def some(names, most=3):
        return " ".join(rng.sample(list(names), rng.randint(1, most)))

    def bounds(top):
        least = rng.choice([0, 0, rng.randint(0, top)])
        return least, least + rng.randint(0, top)

    def limits(top, of=""):
        return dict(zip((f"Minimum{of}", f"Maximum{of}"), bounds(top), strict=True))

    def any_constraint():
        events, groups = refs("Event", some("ABCD")), refs("EventGroup", some(["G", "H", "All"], 2))
        people, times = (
            refs("Resource", some(RESOURCES | STAFF if staffed else RESOURCES)),
            refs("Time", some(TIMES, 10)),
        )
        named = rng.choice([" ".join(DAYS), some(DAYS), some(HALVES, 4), "First", some([*DAYS, *HALVES, "First"])])
        over, role = refs("TimeGroup", named), rng.choice(["Room", "Room", "Room2"])
        preferred = ["R1", "R2", "R3"]
        if staffed and rng.random() < 0.8:
            role, preferred = rng.choice(["Teacher", "Teacher", "Teacher2"]), teachers
        durations = {"MinimumDuration": rng.randint(1, 2), "MaximumDuration": rng.randint(2, 3)}
        kind, on, inner, values = rng.choice([
            ("AssignResource", events, "", {"Role": role}),
            ("SplitEvents", events, "", durations | limits(3, "Amount")),
            ("DistributeSplitEvents", events, "", {"Duration": rng.randint(1, 2)} | limits(2)),
            ("PreferResources", events, refs("Resource", some(preferred, 2)), {"Role": role}),
            ("PreferTimes", events, times, rng.choice([{}, {"Duration": 1}, {"Duration": 2}])),
            ("AvoidSplitAssignments", groups, "", {"Role": role}),
            ("SpreadEvents", groups, tags(TimeGroups="".join(spread(x, *bounds(1)) for x in named.split())), {}),
            ("LinkEvents", groups, "", {}),
            ("OrderEvents", pair(*rng.sample("ABCD", 2)), "", {}),
            ("AvoidUnavailableTimes", people, refs("Time", some(TIMES)), {}),
            ("LimitIdleTimes", people, over, limits(1)),
            ("ClusterBusyTimes", people, over, limits(2)),
            ("LimitBusyTimes", people, over, limits(2)),
            ("LimitWorkload", people, "", limits(4)),
        ])  # fmt: skip
        function = rng.choice(["Linear", "Linear", "Quadratic", "Step", "SumSquares", "SumSteps"])
        return constraint(kind, on, inner, weight=rng.choice([None, 1, 2, 7]), function=function, **values)

    people, rooms = ["Ann 1a", "Bob 1b", "Ann Bob", "Ann 1b", "1a"], ["", "R1", "?Room", "?Room", "?Room ?Room2"]
    if staffed:
        people += ["?Teacher 1a", "?Teacher=1 1b", "?Teacher ?Teacher2=5", "Ann=0 ?Teacher=3", "Cy:Teacher=2 Di"] * 2
    events = [
        event(key, rng.randint(1, 4), f"{rng.choice(people)} {rng.choice(rooms)}", groups=rng.choice("GH "))
        for key in "ABCD"
    ]
    assigned = [constraint("AssignResource", ALL, Role=role) for role in ("Room", "Room2") if rng.random() < 0.7]
    stated = [*assigned, *(any_constraint() for _ in range(rng.randint(1, 4)))]
    if not staffed:
        return archive(events, stated)
    loads = constraint("LimitWorkload", refs("Resource", some(teachers)), Minimum=0, Maximum=rng.randint(2, 9))
    return staffed_archive(events, [*stated, loads])
