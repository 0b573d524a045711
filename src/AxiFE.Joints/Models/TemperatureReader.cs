using AxiFE.Formats;
using static System.FormattableString;

namespace AxiFE.Joints.Models;

/// <summary>Reads the initial temperature, and those of each step in turn.</summary>
internal sealed class TemperatureReader
{
    private readonly Bodies bodies;

    /// <summary>The case as it was written, with its units.</summary>
    private readonly Node written;

    public TemperatureReader(Section input, Bodies bodies)
    {
        (this.bodies, written) = (bodies, input.Document.Root);
        if (Field.Read(input, "initial_temperature") is { } initial)
        {
            Initial = [.. bodies.Mesh.Points.ToArray().Select(initial)];
        }

        var tabulated = bodies.Parts.Find(part => part.Material.Table.Count > 0);
        input.Require(
            tabulated is null || Initial is not null,
            "parts",
            $"The material of '{tabulated?.Name}' depends on temperature. Give initial_temperature before the first [table], as in \"20 degC\".");
    }

    public static Key InitialKey => Field.NumberOrTable("initial_temperature", Dimension.Temperature, "The temperature at which the mesh is free of stress.");

    public static Key[] StepKeys =>
    [
        Key.Tables("temperature", "Temperatures; they need initial_temperature.", EntryKeys(Dimension.Temperature, "The temperature")).Optional(),
        Key.Tables("temperature_change", "Temperatures above the stress-free one.", EntryKeys(Dimension.TemperatureChange, "The change")).Optional(),
    ];

    public double[]? Initial { get; }

    /// <summary>The temperature of each node after the steps read so far; null until one gives any.</summary>
    public double[]? Present { get; private set; }

    public void Read(Section step)
    {
        foreach (var entry in step.Tables("temperature"))
        {
            entry.Require(
                Initial is not null,
                "",
                $"{entry.Path} needs initial_temperature, at which the mesh is free of stress. Give it before the first [table], or use temperature_change.");
            var (field, unit) = AtNodes(entry, Dimension.Temperature);
            WarnOfScale(entry, unit);
            Apply(entry, field);
        }

        foreach (var entry in step.Tables("temperature_change"))
        {
            var change = AtNodes(entry, Dimension.TemperatureChange).Field;
            Apply(entry, node => change(node) + (Initial?[node] ?? 0));
        }
    }

    private static Key[] EntryKeys(Dimension dimension, string what) =>
    [
        Place.Define("on", "The nodes.").Default("all"),
        .. Field.Keys(dimension, what),
        Key.File("file", "A CSV table with the columns node and temperature, as from a heat transfer run on the same mesh.").Optional(),
    ];

    private static bool IsNode(string name) => name.Equals("node", StringComparison.OrdinalIgnoreCase);

    /// <summary>The column of node numbers, and the only other one or else the one whose name starts with "temp".</summary>
    private static (CsvColumn Numbers, CsvColumn Values) Columns(CsvTable csv)
    {
        var numbers = csv.HeaderLine == 0 ? csv.Columns[0] : csv.Columns.FirstOrDefault(column => IsNode(column.Name));
        var others = csv.Columns.Where(column => column != numbers).ToList();
        return numbers is not null
            && (others.Count == 1 ? others : others.FindAll(column => column.Name.StartsWith("temp", StringComparison.OrdinalIgnoreCase))) is [var values]
            ? (numbers, values)
            : throw new InputException(csv.File, csv.HeaderLine, "The table needs one column headed node, and one headed temperature.");
    }

    private void Apply(Section entry, Func<int, double> field)
    {
        var nodes = bodies.PlaceOf(entry).Nodes;
        Present = [.. Present ?? Initial ?? new double[bodies.Mesh.NodeCount]];
        foreach (int node in nodes)
        {
            Present[node] = field(node);
        }

        var heated = bodies.PartsAt(nodes.Where(node => bodies.LeaderOf([node]) is null));
        foreach (var part in heated.Where(part => part.Material.Expansion == 0 && part.Material.Table.Count == 0))
        {
            entry.Warn("", $"{entry.Path} reaches the part '{part.Name}', whose material has no expansion, so it does nothing there.");
        }
    }

    /// <summary>An entry's value at each node, and the text that shows its unit: empty if it has none.</summary>
    private (Func<int, double> Field, string Unit) AtNodes(Section entry, Dimension dimension)
    {
        var mesh = bodies.Mesh;
        if (entry.OneOf(required: true, [.. Field.Forms, "file"]) != "file")
        {
            var field = Field.Read(entry);
            return (node => field(mesh.Points[node]), WrittenUnit(entry.Path));
        }

        var csv = CsvTable.Read(entry.File("file"), IsNode, leastColumns: 2);
        var (numbers, column) = Columns(csv);
        var values = new Dictionary<double, double>();
        (double Value, string Unit) Cell(CsvRow row, CsvColumn of, string what) =>
            csv.Quantity(row, of) ?? throw csv.Error(row, $"This row has no {what}: {of} must hold a number. Mend it, or take the row out.");
        foreach (var row in csv.Rows)
        {
            double number = Cell(row, numbers, "node number").Value;
            var (value, unit) = Cell(row, column, "temperature");
            if (!values.TryAdd(number, unit.Length == 0 ? value : entry.At("file", () => Units.Convert(Invariant($"{value:R} {unit}"), dimension))))
            {
                throw csv.Error(row, Invariant($"Node {number} is listed twice. Keep one row."));
            }
        }

        double At(int node) => values.TryGetValue(mesh.NodeNumber(node), out double value) ? value : throw new InputException(
            csv.File, 0, Invariant($"Node {mesh.NodeNumber(node)} has no row. List every node of the unrefined mesh, or name a group with 'on'."));
        return (At, Cell(csv.Rows[0], column, "temperature").Unit);
    }

    /// <summary>The text of a key's first value, which ends with its unit; empty for a bare number or a formula.</summary>
    private string WrittenUnit(string path)
    {
        static string Of(Node? node) => node switch
        {
            TextNode text => text.Value,
            ListNode { Items: [ListNode { Items: [_, var value] }, ..] } => Of(value),
            TableNode table => string.Concat(table.Entries.Where(entry => entry.Name is "value" or "by_r" or "by_z").Select(entry => Of(entry.Value))),
            _ => "",
        };

        // A list of one table may be written as that table alone.
        string[] spellings = [path, path.Replace("temperature[0]", "temperature", StringComparison.Ordinal)];
        return Of(spellings.Concat(spellings.Select(each => each.Replace("steps[0]", "steps", StringComparison.Ordinal)))
            .Select(each => KeyPath.Find(written, each)).FirstOrDefault(node => node is not null));
    }

    /// <summary>A temperature without a unit is in kelvin, but beside one in degrees it is often meant on that scale.</summary>
    private void WarnOfScale(Section entry, string unit)
    {
        static bool IsInDegrees(string text) => text.TrimEnd() is [.., 'C' or 'F' or '℃'];
        string initial = WrittenUnit("initial_temperature");
        if ((IsInDegrees(initial) && unit.Length == 0) || (IsInDegrees(unit) && initial.Length == 0))
        {
            var (bare, other) = unit.Length == 0 ? (entry.Path, "initial_temperature") : ("initial_temperature", entry.Path);
            entry.Warn("", $"{bare} has no unit and so is in kelvin, while {other} is in degrees. Give both a unit, or give both in kelvin.");
        }
    }
}
