namespace AxiFE;

/// <summary>Lists of integers stored end to end.</summary>
internal sealed class Adjacency(int[] starts, int[] items)
{
    public int Count => starts.Length - 1;

    public ReadOnlySpan<int> this[int list] => items.AsSpan(starts[list], starts[list + 1] - starts[list]);

    /// <summary>For each item from 0 to <paramref name="itemCount"/>, the lists that hold it.</summary>
    public static Adjacency Invert(ReadOnlySpan<int> starts, ReadOnlySpan<int> items, int itemCount)
    {
        var inverseStarts = new int[itemCount + 1];
        foreach (int item in items[..starts[^1]])
        {
            inverseStarts[item + 1]++;
        }

        for (int item = 0; item < itemCount; item++)
        {
            inverseStarts[item + 1] += inverseStarts[item];
        }

        var next = (int[])inverseStarts.Clone();
        var lists = new int[starts[^1]];
        for (int list = 0; list + 1 < starts.Length; list++)
        {
            for (int at = starts[list]; at < starts[list + 1]; at++)
            {
                lists[next[items[at]]++] = list;
            }
        }

        return new Adjacency(inverseStarts, lists);
    }

    public Adjacency Invert(int itemCount) => Invert(starts, items, itemCount);
}
