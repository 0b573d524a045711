namespace AxiFE.Formats.Tests;

/// <summary>Small decks to vary.</summary>
internal static class SampleDecks
{
    /// <summary>Two rings of one element each, which meet at r = 2. It has 24 lines.</summary>
    public const string Rings = """
        *NODE, NSET=ALL
        1, 1., 0.
        2, 2., 0.
        3, 2., 1.
        4, 1., 1.
        5, 2., 0.
        6, 3., 0.
        7, 3., 1.
        8, 2., 1.
        *ELEMENT, TYPE=CAX4, ELSET=BOTH
        1, 1, 2, 3, 4
        2, 5, 6, 7, 8
        *NSET, NSET=BASE
        1, 2, 5, 6
        *SURFACE, NAME=SEAT
        1, S2
        *SURFACE, NAME=BORE
        2, S4
        *SOLID SECTION, ELSET=BOTH, MATERIAL=STEEL
        *BOUNDARY
        BASE, 2
        *MATERIAL, NAME=STEEL
        *ELASTIC
        200000., 0.3

        """;

    public const string Pair = "*SURFACE INTERACTION, NAME=FIT\n*FRICTION\n0.1\n*CONTACT PAIR, INTERACTION=FIT, TYPE=SURFACE TO SURFACE\nBORE, SEAT\n";

    /// <summary>As Abaqus/CAE lays a deck out, with nearly every keyword that is read.</summary>
    public const string Assembly = """
        *Heading
         Nabe auf Welle, größer als üblich
        *Preprint, echo=NO
        *Part, name=Ring
        *Node
        1, 1., 0.
        2, 2., 0.
        3, 2., 1.
        4, 1., 1.
        5, 2., 2.
        6, 1., 2.
        *Element, type=CAX4R
        1, 1, 2, 3, 4
        2, 4, 3, 5, 6
        *Elset, elset=Körper, generate
        1, 2, 1
        *Nset, nset=Base
        1, 2
        *Solid Section, elset=Körper, material=Steel
        ,
        *End Part
        *Part, name=Punch
        *End Part
        *Assembly, name=Assembly
        *Instance, name=Inner, part=Ring
        *End Instance
        *Instance, name="Outer ring", part=Ring
        0.99, 0., 0.
        *End Instance
        *Instance, name=Tool, part=Punch
        0., 2., 0.
        *Node
        1, 0., 1., 0.
        *Nset, nset=Ref, internal
        1,
        *Surface, type=SEGMENTS, name=Face
        START, 1.9, 0.5
        CIRCL, 1.4, 0., 1.4, 0.5
        LINE, 0.5, 0.
        *Rigid Body, ref node=Ref, analytical surface=Face
        *End Instance
        *Node
        1, 0., 0.
        *Nset, nset=Foot, instance=Inner
        1, 2
        *Nset, nset=Foot, instance="Outer ring"
        Base
        *Elset, elset=_Seat_S2, internal, instance=Inner, generate
        1, 2, 1
        *Surface, type=ELEMENT, name=Seat
        _Seat_S2, S2
        *Surface, name=Bore
        "Outer ring".Körper, S4
        *Surface, type=NODE, name=Top
        Inner.5, 1.
        Inner.6, 1.
        *Surface, name=Cut
        "Outer ring".1, S3
        *Pre-tension Section, surface=Cut, node=1
        *Equation
        2
        "Outer ring".5, 2, 1., "Outer ring".6, 2, -1.
        *End Assembly
        *Amplitude, name=Hump
        0., 0., 0.5, 1., 1., 0.25
        *Material, name=Steel
        *Density
        7.8e-09,
        *Elastic
        210000., 0.3, 20.
        190000., 0.3, 300.
        *Expansion, zero=20.
        1.2e-05,
        *Plastic, hardening=KINEMATIC
        400., 0.
        500., 0.1
        *Surface Interaction, name=Fit
        1.,
        *Friction, slip tolerance=0.005
        0.1,
        *Surface Behavior, pressure-overclosure=HARD
        *Contact Pair, interaction=Fit, small sliding,
          type=SURFACE TO SURFACE
        Bore, Seat
        Top, Tool.Face
        *Initial Conditions, type=TEMPERATURE
        Foot, 20.
        *Boundary
        Foot, YSYMM
        Tool.Ref, ENCASTRE
        *Step, name=Fit, nlgeom=NO
        *Static
        0.1, 1., 1e-05, 1.
        *Contact Interference, shrink
        Bore, Seat
        *Output, field, variable=PRESELECT
        *End Step
        *Step, name=Load
        *Static
        *Dsload, amplitude=Hump
        Seat, P, 10.
        *Dload
        , GRAV, 9810., 0., -1.
        Inner.Körper, CENTRIF, 100., 0., 0., 0., 0., 1., 0.
        *Cload
        1, 1, 50.
        *Temperature
        Foot, 50.
        *Change Friction, interaction=Fit
        *Friction
        0.2
        *End Step
        *Step, name=Cut
        *Static
        *Model Change, type=CONTACT PAIR, remove
        Top, Tool.Face
        *Model Change, remove
        Inner.2
        *Boundary, fixed
        1, 1, 1
        *End Step

        """;

    public static string Step(string cards = "") => $"*STEP\n*STATIC\n{cards}\n*END STEP\n";

    public static Deck Read(string text, DeckDialect? dialect = null) => Deck.Parse(text, "a.inp", dialect);

    public static string Refusal(string text) => Assert.Throws<InputException>(() => Read(text)).Message;

    /// <summary>The whole model as text, to compare two readings.</summary>
    public static string Print(Deck deck) => DeckWriter.Write(deck.Model, "").Text;
}
