using AxiFE.Meshing;

namespace AxiFE.Benchmarks;

/// <summary>The models that the programs are timed on. Each deck prints the displacements of the set WATCH.</summary>
internal static class Workloads
{
    /// <summary>The ring of <see cref="Ring"/> for FreeFEM. It prints the bore's displacement.</summary>
    public const string FreeFemRing = """
        mesh section = square(176, 176, [100 + 100 * x, 100 * y]);
        fespace Space(section, [P2, P2]);
        real shear = 210000 / 2.6, lame = 1.5 * shear;
        macro dilatation(a, b) (dx(a) + a / x + dy(b)) //
        varf elastic([ur, uz], [vr, vz]) = int2d(section)(x * (lame * dilatation(ur, uz) * dilatation(vr, vz)
            + 2 * shear * (dx(ur) * dx(vr) + ur * vr / (x * x) + dy(uz) * dy(vz)) + shear * (dy(ur) + dx(uz)) * (dy(vr) + dx(vz))))
            + int1d(section, 4)(100 * x * vr) + on(1, uz = 0);
        matrix stiffness = elastic(Space, Space, sym = 1, solver = "CHOLMOD");
        real[int] forces = elastic(0, Space);
        Space [ur, uz];
        ur[] = stiffness^-1 * forces;
        cout << ur(100, 0) << endl;
        """;

    private const string Steel = "*MATERIAL,NAME=STEEL\n*ELASTIC\n210000.,0.3\n*EXPANSION\n1.1e-5";

    public static void Write(Options options)
    {
        string folder = Directory.CreateDirectory(options.Text("folder")).FullName;
        (string, Deck)[] decks =
        [
            ("shrink", ShrinkFit(3, 0)), ("friction", ShrinkFit(3, 0.15)), ("press", PressIn()),
            ("ring", Ring()), ("million", Million()), ("long", LongSleeve(8000)),
        ];
        foreach (var (name, deck) in decks)
        {
            Console.WriteLine($"{name}.inp: {deck.Save(folder, name):N0} unknowns");
        }
    }

    public static Deck Million() => ShrinkFit(0.535, 0);

    /// <summary>Half of Pedersen's fit, graded from 0.1 mm at the edge. A largest element of 3 mm gives 56,452 unknowns.</summary>
    public static Deck ShrinkFit(double largest, double friction)
    {
        double[] Graded(double from, double to)
        {
            List<double> steps = [0];
            for (double size = 0.1; steps[^1] < Math.Abs(to - from); size = Math.Min(1.2 * size, largest))
            {
                steps.Add(steps[^1] + size);
            }

            return [.. steps.Select(step => double.Lerp(from, to, step / steps[^1])).Order()];
        }

        return Shrunk(
            new Block(Graded(100, 0), Spacing.Join(Graded(150, 0), Graded(150, 300))) { Shape = ElementShape.Quad8 },
            new Block(Graded(100, 200), Graded(150, 0)) { Shape = ElementShape.Quad8 },
            friction);
    }

    /// <summary>A thin sleeve on a tube, with as many contact nodes as asked for and little else.</summary>
    public static Deck LongSleeve(int contactNodes) => Shrunk(
        new Block(Spacing.Uniform(96, 100, 4), Spacing.Uniform(0, 0.55 * contactNodes, contactNodes * 6 / 10)) { Shape = ElementShape.Quad8 },
        new Block(Spacing.Uniform(100, 104, 4), Spacing.Uniform(0, 0.5 * contactNodes, contactNodes / 2)) { Shape = ElementShape.Quad8 },
        0);

    /// <summary>
    /// A steel pin with 1.2 % interference, pressed into a yielding aluminium plate to the end of its lead-in. Beyond that CalculiX does not
    /// converge.
    /// </summary>
    public static Deck PressIn()
    {
        var pin = new Block(Spacing.Graded(0, 5, double.PositiveInfinity, 0.12, 1.1, 0.3), Spacing.Uniform(3.5, 11.5, 64))
        {
            Shape = ElementShape.Quad8,
            Map = at => at with { R = at.R * (1.012 - (0.016 * Math.Max(0, 5 - at.Z))) },
        };
        var plate = new Block(Spacing.Graded(5, 20, 0.1, double.PositiveInfinity, 1.05, 0.4), Spacing.Uniform(0, 4, 32)) { Shape = ElementShape.Quad8 };
        return new Deck(("PIN", pin), ("PLATE", plate))
            .NodeSet("AXIS", at => at.R == 0, "PIN").NodeSet("HEAD", at => at.Z == 11.5, "PIN")
            .NodeSet("DIE", at => at.Z == 0 && at.R > 7, "PLATE").NodeSet("WATCH", at => at.R == 5, "PLATE")
            .Surface("SHANK", "PIN", at => at.R == 5).Surface("HOLE", "PLATE", at => at.R == 5)
            .Add($"{Steel}\n*MATERIAL,NAME=ALLOY\n*ELASTIC\n71000.,0.33\n*PLASTIC\n400.,0.\n550.,0.1")
            .Add($"*SOLID SECTION,ELSET=PIN,MATERIAL=STEEL\n*SOLID SECTION,ELSET=PLATE,MATERIAL=ALLOY\n{Contact("HOLE,SHANK", 0.1)}")
            .Add($"*BOUNDARY\nAXIS,1,1\nDIE,2,2\n*STEP,INC=1000\n*STATIC\n0.125,1.,1.e-5,0.125\n*BOUNDARY\nHEAD,2,2,-0.96\n*NODE PRINT,NSET=WATCH\nU\n*END STEP");
    }

    /// <summary>A ring of six-node triangles under pressure, with 249,218 unknowns.</summary>
    public static Deck Ring()
    {
        var deck = new Deck(("RING", new Block(Spacing.Uniform(100, 200, 176), Spacing.Uniform(0, 100, 176)) { Shape = ElementShape.Triangle6 }));
        string pressures = string.Join('\n', deck.Sides("RING", at => at.R == 100).Select(side => $"{side.Element + 1},P{side.Side + 1},100."));
        return deck.NodeSet("FOOT", at => at.Z == 0, "RING")
            .Add($"{Steel}\n*SOLID SECTION,ELSET=RING,MATERIAL=STEEL\n*BOUNDARY\nFOOT,2,2\n*STEP\n*STATIC\n*DLOAD\n{pressures}\n*END STEP");
    }

    private static Deck Shrunk(Block shaft, Block hub, double friction) => new Deck(("SHAFT", shaft), ("HUB", hub))
        .NodeSet("MIDDLE", at => at.Z == 0, "SHAFT", "HUB").NodeSet("WATCH", at => at.R == 100, "HUB")
        .Surface("SEAT", "SHAFT", at => at.R == 100).Surface("BORE", "HUB", at => at.R == 100)
        .Add($"{Steel}\n*SOLID SECTION,ELSET=SHAFT,MATERIAL=STEEL\n*SOLID SECTION,ELSET=HUB,MATERIAL=STEEL\n{Contact("BORE,SEAT", friction)}")
        .Add($"*INITIAL CONDITIONS,TYPE=TEMPERATURE\nNSHAFT,0.\nNHUB,0.\n*BOUNDARY\nMIDDLE,2,2")
        .Add($"*STEP\n*STATIC\n*TEMPERATURE\nNHUB,-100.\n*NODE PRINT,NSET=WATCH\nU\n*END STEP");

    private static string Contact(string surfaces, double friction) =>
        "*SURFACE INTERACTION,NAME=FIT\n*SURFACE BEHAVIOR,PRESSURE-OVERCLOSURE=LINEAR\n1.e7\n"
        + (friction > 0 ? FormattableString.Invariant($"*FRICTION\n{friction},1.e6\n") : "")
        + $"*CONTACT PAIR,INTERACTION=FIT,TYPE=SURFACE TO SURFACE\n{surfaces}";
}
