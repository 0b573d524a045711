using AxiFE.Formats;

namespace AxiFE.Joints;

/// <summary>A table of measurements that a key of a case names, whose columns are found by name and converted to the case's units.</summary>
internal sealed class DataFile
{
    private readonly Section section;
    private readonly HashSet<int> taken = [];

    /// <param name="section">The table that holds the keys.</param>
    /// <param name="key">The key that names the file.</param>
    /// <param name="words">Words in the names of the wanted columns, which mark the header.</param>
    /// <param name="leastColumns">The number of columns that the file must have.</param>
    public DataFile(Section section, string key, IReadOnlyList<string> words, int leastColumns)
    {
        this.section = section;
        Table = CsvTable.Read(section.File(key), name => words.Any(word => Holds(name, word)), leastColumns);
    }

    public CsvTable Table { get; }

    /// <summary>The key by which a user picks a column.</summary>
    public static Key ColumnKey(string name, string content) =>
        Key.Text(name, $"The column of {content}, by name or by number from 1. By default it is found by its name.")
            .Or(Key.Integer(name, "Its number.").AtLeast(1)).Optional();

    /// <summary>
    /// The numbers of the column that a key picks; or else of the one whose name holds a word, the earliest word first; or else of the only
    /// column left, if no other is still to be found.
    /// </summary>
    public double[] Column(string key, Dimension dimension, IReadOnlyList<string> words, bool isLast = true)
    {
        var column = section.Has(key) ? Picked(key) : Found(key, words, isLast);
        taken.Add(column.Index);
        return [.. Table.Rows.Select(row => Number(row, column, dimension))];
    }

    private static bool Holds(string name, string word) => name.Contains(word, StringComparison.OrdinalIgnoreCase);

    private CsvColumn Picked(string key)
    {
        if (section.Value(key) is NumberNode)
        {
            return Table.Columns.FirstOrDefault(column => column.Index + 1 == section.Integer(key))
                ?? throw section.Error(key, $"'{Table.File}' has no such column. It has {string.Join(", ", Table.Columns)}.");
        }

        string name = CsvColumn.Of(0, section.Text(key), null).Name;
        return Table.Columns.Where(column => column.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).ToList() switch
        {
            [var only] => only,
            [] => throw section.Error(key, $"'{Table.File}' has no column '{name}'. {Suggestion.For(name, Table.Columns.Select(column => column.Name))}"),
            _ => throw section.Error(key, $"'{Table.File}' has more than one column '{name}'. Give its number instead."),
        };
    }

    private CsvColumn Found(string key, IReadOnlyList<string> words, bool isLast)
    {
        var free = Table.Columns.Where(column => !taken.Contains(column.Index)).ToList();
        var matches = words.Select(word => free.FindAll(column => Holds(column.Name, word))).FirstOrDefault(found => found.Count > 0) ?? (isLast ? free : []);
        return matches is [var only] ? only : throw new InputException(
            Table.File,
            Table.HeaderLine,
            $"It is not clear which column holds the {words[0]}. Name just one of them '{words[0]}', or set {section.PathOf(key)}. "
            + $"There is {string.Join(", ", Table.Columns)}.");
    }

    private double Number(CsvRow row, CsvColumn column, Dimension dimension)
    {
        string cell = row[column.Index];
        var (value, unit) = Table.Quantity(row, column)
            ?? throw Table.Error(
                row,
                $"{(cell.Length == 0 ? "The cell" : $"'{cell}'")} in {column} is {(cell.Length == 0 ? "empty" : "not a number")}. "
                + "Give a number, or remove the row.");
        try
        {
            return unit.Length == 0 || unit == dimension.Unit || (dimension == Dimension.None && Holds(unit, "cycle"))
                ? value
                : Units.Convert(FormattableString.Invariant($"{value:R} {unit}"), dimension);
        }
        catch (ModelException error)
        {
            throw Table.Error(row, FormattableString.Invariant($"The value in {column} is \"{value} {unit}\", {error.Message}"));
        }
    }
}
