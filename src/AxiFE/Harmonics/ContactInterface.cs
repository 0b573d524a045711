namespace AxiFE.Harmonics;

/// <summary>
/// The contact unknowns at one angle. Each is one direction of one mortar row: first every normal, then the direction along
/// the section of every row with friction, then the direction round the axis of the same rows.
/// </summary>
internal sealed class ContactInterface
{
    public ContactInterface(HarmonicModel model, Part?[] partOfElement)
    {
        Rows = [.. model.Contacts.SelectMany((pair, index) => RingContact.Of(model, index, partOfElement))];
        Frictional = [.. Enumerable.Range(0, Rows.Length).Where(row => Rows[row].Friction > 0)];
        double[] lengths = [.. model.Contacts.Select((_, pair) => Rows.Where(row => row.Pair == pair).Sum(row => row.Width))];
        double[] scales = Array.ConvertAll(Rows, row => Math.Sqrt(row.Area * Spring(model.Mesh, partOfElement, row, lengths[row.Pair])));
        Channels =
        [
            .. Rows.Select((row, index) => new Channel(row, new SpatialVector(-row.Normal.R, -row.Normal.Z, 0), scales[index])),
            .. Frictional.Select(row => new Channel(Rows[row], new SpatialVector(-Rows[row].Normal.Z, Rows[row].Normal.R, 0), scales[row])),
            .. Frictional.Select(row => new Channel(Rows[row], new SpatialVector(0, 0, 1), scales[row])),
        ];
    }

    public RingContact[] Rows { get; }

    /// <summary>The rows that can carry shear.</summary>
    public int[] Frictional { get; }

    public Channel[] Channels { get; }

    /// <summary>The number of channels that lie in the section.</summary>
    public int InSectionCount => Rows.Length + Frictional.Length;

    /// <summary>
    /// The traction per displacement of the spring that the iteration puts across a row. It bears on speed alone, and is best
    /// between the bodies' stiffness against the longest and the shortest wave of pressure there. The count of iterations changes
    /// by less than half for a factor of three either way.
    /// </summary>
    private static double Spring(Mesh mesh, Part?[] partOfElement, RingContact row, double length)
    {
        double compliance = 0;
        foreach (var (node, weight) in row.Weights)
        {
            var material = mesh.ElementsAt(node).ToArray().Select(element => partOfElement[element]?.Material)
                .FirstOrDefault(material => material is not null);
            compliance += material is null ? 0 : Math.Abs(weight) * (1 - (material.Poisson * material.Poisson)) / material.Young;
        }

        Require.That(compliance > 0, $"Both surfaces of a contact near {row.Centre} are rigid. One of them must belong to a part.");
        return 1 / (compliance * Math.Pow(row.Width, 0.8) * Math.Pow(Math.Min(length, 2 * Math.Max(row.Centre.R, row.Width)), 0.2));
    }
}

/// <summary>
/// One contact unknown. The iteration holds the relative displacement along Direction times Scale, and the force over Scale,
/// which makes its spring 1 and gives both the unit of the root of an energy.
/// </summary>
internal sealed record Channel(RingContact Row, SpatialVector Direction, double Scale)
{
    public double ToTraction => Scale / Row.Area;

    public double Displacement(SpatialVector[] nodal) => Row.Weights.Sum(term => term.Weight * Direction.Dot(nodal[term.Node]));
}
