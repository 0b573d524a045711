namespace AxiFE.Studies;

/// <summary>The mean of a result at each level of a factor. It means something only where the design is balanced.</summary>
internal static class MainEffects
{
    /// <summary>
    /// The columns whose effects can be told apart: each pair has its levels combined in proportion, as in a full grid or a
    /// fractional factorial design. A column that only follows others, as a head's size follows its screw's, is left out.
    /// </summary>
    public static List<Column> Factors(IEnumerable<Column> columns)
    {
        var candidates = columns.Where(column => column.Levels.Count > 1 && column.Levels.Count < column.Cells.Length).ToList();
        var chosen = new List<Column>();
        foreach (var column in candidates.OrderBy(column => column.Levels.Count))
        {
            if (chosen.TrueForAll(other => AreOrthogonal(column, other)))
            {
                chosen.Add(column);
            }
        }

        return chosen.Count > 1 ? candidates.FindAll(chosen.Contains) : [];
    }

    /// <summary>The mean at each level, over the runs that gave a number.</summary>
    public static double[] Means(Column factor, Column result)
    {
        var byLevel = result.Numbers.Index().Where(cell => !double.IsNaN(cell.Item)).ToLookup(cell => factor.LevelOfRow[cell.Index], cell => cell.Item);
        return [.. factor.Levels.Select((_, level) => byLevel[level].DefaultIfEmpty(double.NaN).Average())];
    }

    /// <summary>Whether there are runs that differ in one key alone, and all of them gave the same results.</summary>
    public static bool IsIdle(Column key, SweepColumns columns)
    {
        var others = columns.Keys.Where(other => other.Name != key.Name).ToList();
        var firstRows = new Dictionary<string, int>();
        bool isCompared = false;
        foreach (int row in Enumerable.Range(0, key.Cells.Length).Where(row => columns.Results.Any(result => result.Cells[row] is not null)))
        {
            string rest = string.Join(' ', others.Select(other => other.LevelOfRow[row]));
            int first = firstRows.TryAdd(rest, row) ? row : firstRows[rest];
            if (columns.Results.Any(result => !Equals(result.Cells[row], result.Cells[first])))
            {
                return false;
            }

            isCompared |= key.LevelOfRow[row] != key.LevelOfRow[first];
        }

        return isCompared;
    }

    private static bool AreOrthogonal(Column first, Column second)
    {
        var (inFirst, inSecond) = (first.LevelOfRow.CountBy(level => level).ToDictionary(), second.LevelOfRow.CountBy(level => level).ToDictionary());
        return first.LevelOfRow.Zip(second.LevelOfRow).CountBy(pair => pair)
            .All(pair => (long)pair.Value * first.Cells.Length == (long)inFirst[pair.Key.First] * inSecond[pair.Key.Second]);
    }
}
