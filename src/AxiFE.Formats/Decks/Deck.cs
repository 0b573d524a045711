using AxiFE.Formats.Decks;
using static System.FormattableString;

namespace AxiFE.Formats;

/// <summary>A static axisymmetric Abaqus or CalculiX input deck as a <see cref="AxiFE.Model"/>, in the deck's own units.</summary>
public sealed class Deck
{
    private readonly List<Func<Solution, string?>> reviews;

    private Deck(string text, string file, DeckDialect? stated)
    {
        var warnings = new List<string>();
        var cards = CardReader.Read(text, file, IncludedFiles);
        Keywords.Audit(cards, meshAlone: false, warnings);
        var dialect = new Dialect(cards, stated, warnings);
        var layout = new DeckLayout(cards, meshAlone: false);
        var geometry = new DeckGeometry(layout, file, meshAlone: false, warnings);
        if (layout.Steps.Count == 0)
        {
            throw new InputException(
                file, 0, "The deck has no *STEP, so there is nothing to solve. Add one, or name this file as the mesh of a case of kind \"model\".");
        }

        var surfaces = new DeckSurfaces(geometry);
        var preTension = new PreTension(geometry, surfaces, dialect);
        foreach (var (card, scope) in layout.All("PRE-TENSIONSECTION"))
        {
            preTension.Cut(card, scope);
        }

        var deck = new DeckContext(geometry, surfaces, geometry.Draft.Build(), dialect);
        var constraints = new DeckConstraints(deck);
        var nodal = new NodalConditions(deck, constraints, preTension);
        var parts = DeckMaterials.Parts(deck, constraints.RigidElements, nodal.Initial, file);
        var contacts = new DeckContacts(deck, constraints.RigidNodes);
        var history = new DeckHistory(deck, nodal, contacts, parts);
        Model = new Model(deck.Mesh, parts, history.Steps)
        {
            Contacts = [.. contacts.Pairs.Select(pair => pair.Pair)],
            Equations = [.. constraints.Equations, .. preTension.Equations, .. contacts.Equations],
            InitialTemperatures = nodal.Initial,
        };
        Names = new(() => geometry.Name(deck.Mesh, surfaces, [file]));
        (Dialect, StepEnds, HeldSets, Warnings) = (dialect.Value, history.Ends, nodal.HeldSets, [.. warnings.Distinct()]);
        reviews = deck.Reviews;
        if (layout.Steps.Select(step => step.Head).FirstOrDefault(head => head.Has("NLGEOM") && head.Choice("NLGEOM", "YES") != "NO") is { } nonlinear)
        {
            reviews.Add(solution => nonlinear.Locate(SmallStrain(solution)));
        }
    }

    /// <summary>The model. Where amplitudes bend it has more steps than the deck; see <see cref="StepEnds"/>.</summary>
    public Model Model { get; }

    /// <summary>The dialect that the deck was read in.</summary>
    public DeckDialect Dialect { get; }

    /// <summary>For each step of the deck, the index of the model's step that ends it.</summary>
    public IReadOnlyList<int> StepEnds { get; }

    /// <summary>What a user should know about how the deck was read.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal List<string> IncludedFiles { get; } = [];

    /// <summary>The deck's sets and surfaces.</summary>
    internal Lazy<NamedMesh> Names { get; }

    /// <summary>The nodes of each set that a *BOUNDARY names.</summary>
    internal IReadOnlyDictionary<string, IReadOnlyList<int>> HeldSets { get; }

    /// <summary>Reads a deck and the files that it includes.</summary>
    /// <param name="path">The .inp file.</param>
    /// <param name="dialect">The solver that it is for; by default told from its keywords, with a warning wherever that decides a number.</param>
    /// <exception cref="InputException">The deck is faulty, or holds keywords that are not supported; all of those are listed.</exception>
    public static Deck Read(string path, DeckDialect? dialect = null) => Parse(TextFile.Read(path, InputLimits.FileSize), path, dialect);

    /// <summary>The warnings that only a solution can give, such as the largest strain of a deck that asks for NLGEOM.</summary>
    public IReadOnlyList<string> Review(Solution solution) => [.. reviews.Select(review => review(solution)).OfType<string>()];

    internal static Deck Parse(string text, string file, DeckDialect? dialect = null) => new(text, file, dialect);

    private static string SmallStrain(Solution solution)
    {
        double strain = solution.Steps.Max(step => step.LargestStrain), rotation = solution.Steps.Max(step => step.LargestRotation);
        return Invariant($"NLGEOM is solved as small strain. The largest strain is {100 * strain:G3} % and the largest rotation {rotation:G3} rad; ")
            + (Math.Max(strain, rotation) < 0.02 ? "errors are of that order, unless a thin part is stiffened or buckled by its load."
            : "that is not small, so do not rely on these results.");
    }
}
