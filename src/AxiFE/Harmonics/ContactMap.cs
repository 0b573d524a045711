namespace AxiFE.Harmonics;

/// <summary>One pair's contact, unrolled: at each node of its first surface that faces the other, and each angle of the whole circle.</summary>
internal sealed class ContactMap
{
    private readonly HarmonicState state;
    private readonly ContactInterface joint;
    private readonly AngleGrid grid;
    private readonly int[] rows;

    /// <summary>The rows of the two ends of the segment, for each mid-side row.</summary>
    private readonly Dictionary<int, (int Start, int End)> ends = [];

    public ContactMap(HarmonicState state, int pair)
    {
        this.state = state;
        (joint, grid) = (state.Solver.System.Interface, state.Solver.Grid);
        var model = state.Solver.System.Model;
        Pair = model.Contacts[pair];
        rows = [.. Enumerable.Range(0, joint.Rows.Length).Where(row => joint.Rows[row].Pair == pair)];
        Nodes = Array.ConvertAll(rows, row => joint.Rows[row].Node);
        Positions = Array.ConvertAll(Nodes, node => model.Mesh.Points[node]);
        Angles = [.. Enumerable.Range(0, grid.Divisions).Select(grid.Angle)];
        foreach (var segment in Pair.First.Segments)
        {
            int start = Array.IndexOf(Nodes, segment.Start), middle = Array.IndexOf(Nodes, segment.Middle), end = Array.IndexOf(Nodes, segment.End);
            if (start >= 0 && middle >= 0 && end >= 0)
            {
                ends[middle] = (start, end);
            }
        }
    }

    public ContactPair Pair { get; }

    /// <summary>The nodes, in order along the surface.</summary>
    public int[] Nodes { get; }

    public Point[] Positions { get; }

    public double[] Angles { get; }

    /// <summary>The integral of the pressure over the whole surface.</summary>
    public double NormalForce => Integrate(point => point.Pressure);

    /// <summary>The length of the section's line over which the surfaces face each other.</summary>
    public double Length => rows.Sum(row => joint.Rows[row].Width);

    public double OpenShare => Enumerable.Range(0, Nodes.Length)
        .Sum(node => Area(node) * Enumerable.Range(0, Angles.Length).Count(angle => this[node, angle].Status == ContactStatus.Open)) / Integrate(_ => 1);

    /// <summary>The state at a node, by its index here, and at an angle, by its index.</summary>
    public MapPoint this[int node, int angle]
    {
        get
        {
            var own = Coefficient(node, angle);
            if (!ends.TryGetValue(node, out var end))
            {
                return own;
            }

            // The traction is a Bernstein polynomial, which passes through its end coefficients and not through its middle one.
            MapPoint first = Coefficient(end.Start, angle), last = Coefficient(end.End, angle);
            if (own.Gap > 0 && (first.Status == ContactStatus.Open || last.Status == ContactStatus.Open))
            {
                return own;
            }

            // Beside a singular edge the middle coefficient can be zero though the pressure is positive all along the segment.
            return own with
            {
                Gap = 0,
                Status = own.Status != ContactStatus.Open ? own.Status : (first.Pressure > last.Pressure ? first : last).Status,
                Pressure = (first.Pressure + (2 * own.Pressure) + last.Pressure) / 4,
                Shear = new Tangential((first.Shear.Along + (2 * own.Shear.Along) + last.Shear.Along) / 4,
                    (first.Shear.Round + (2 * own.Shear.Round) + last.Shear.Round) / 4),
            };
        }
    }

    /// <summary>The pressure at a node and any angle from 0 to 2π, linear between the angles of the grid.</summary>
    public double PressureAt(int node, double angle)
    {
        double place = angle * Angles.Length / (2 * Math.PI);
        int below = (int)place;
        return double.Lerp(this[node, below % Angles.Length].Pressure, this[node, (below + 1) % Angles.Length].Pressure, place - below);
    }

    /// <summary>The area that a node stands for at one angle.</summary>
    public double Area(int node) => joint.Rows[rows[node]].Area / Angles.Length;

    /// <summary>The integral over the whole surface. It is exact for what is linear in the tractions and in position.</summary>
    public double Integrate(Func<MapPoint, double> value) =>
        Enumerable.Range(0, Nodes.Length).Sum(node => Area(node) * Enumerable.Range(0, Angles.Length).Sum(angle => value(Coefficient(node, angle))));

    /// <summary>The unknowns of a node's mortar row: means of the gap and slip near it, and a coefficient of the traction.</summary>
    public MapPoint Coefficient(int node, int angle)
    {
        int row = rows[node], start = grid.Fold(angle).Index * joint.Channels.Length;
        var channel = joint.Channels[row];
        double pressure = state.Forces[start + row] * channel.ToTraction, gap = state.Relative[start + row] / channel.Scale;
        var shear = InPlane(state.Forces, row, angle, channel.ToTraction) ?? default;
        var status = pressure <= 0 && !channel.Row.IsTied ? ContactStatus.Open
            : channel.Row.IsTied || shear.Length < (1 - 1e-9) * channel.Row.Friction * pressure ? ContactStatus.Stick : ContactStatus.Slip;
        return new MapPoint(channel.Row.Centre, Angles[angle], pressure, shear, gap, status);
    }

    /// <summary>How far the first surface has moved along the second since the start, closed or open.</summary>
    public Tangential Slip(int node, int angle) =>
        InPlane(state.Relative, rows[node], angle, 1 / joint.Channels[rows[node]].Scale) ?? FreeSlip(joint.Rows[rows[node]], Angles[angle]);

    private Tangential? InPlane(double[] values, int row, int angle, double scale)
    {
        var (index, hoopSign) = grid.Fold(angle);
        int rank = Array.BinarySearch(joint.Frictional, row), at = (index * joint.Channels.Length) + rank;
        return rank < 0 ? null : new Tangential(scale * values[at + joint.Rows.Length], hoopSign * scale * values[at + joint.InSectionCount]);
    }

    /// <summary>Without friction the slip is no unknown of the contact, so it comes from the bodies.</summary>
    private Tangential FreeSlip(RingContact row, double angle)
    {
        SpatialVector relative = default;
        foreach (var (node, weight) in row.Weights)
        {
            relative += weight * state.Field.Displacement(node, angle);
        }

        return new Tangential(row.Normal.Cross(new Point(relative.R, relative.Z)), relative.Hoop);
    }
}

/// <summary>The contact at one place. The shear acts on the first surface.</summary>
internal readonly record struct MapPoint(Point Centre, double Angle, double Pressure, Tangential Shear, double Gap, ContactStatus Status);

/// <summary>A vector in a surface: along its section, with the material on the left, and round the axis.</summary>
internal readonly record struct Tangential(double Along, double Round)
{
    public double Length => double.Hypot(Along, Round);

    public static Tangential operator -(Tangential a, Tangential b) => new(a.Along - b.Along, a.Round - b.Round);
}
