namespace AxiFE.Joints.Models;

/// <summary>
/// The loads that the steps so far have left on. An entry replaces those of its type that earlier steps put on the same place,
/// however that is named, and adds to all others.
/// </summary>
internal sealed class StandingLoads<T>(Bodies bodies)
{
    private readonly List<Standing> standing = [];

    public IEnumerable<T> All => standing.Select(each => each.Load);

    /// <param name="step">The step.</param>
    /// <param name="type">The key of its list of loads.</param>
    /// <param name="isOnVolume">Whether those act on elements.</param>
    /// <param name="read">Makes the load of an entry.</param>
    public void Apply(Section step, string type, bool isOnVolume, Func<Section, Place, T> read)
    {
        var given = step.Tables(type).Select(entry => (Entry: entry, Place: bodies.PlaceOf(entry)))
            .Select(each => new Standing(
                type, each.Entry, each.Place, read(each.Entry, each.Place), [.. isOnVolume ? each.Place.Elements : each.Place.Nodes]))
            .ToList();
        standing.RemoveAll(old => old.Type == type && given.Exists(each => each.Reach.SetEquals(old.Reach)));
        foreach (var (_, entry, place, _, reach) in given)
        {
            // Curves that only meet share one node.
            if (standing.Find(old => old.Type == type && !IsZero(old.Entry) && old.Reach.Count(reach.Contains) > (isOnVolume ? 0 : 1)) is { } kept)
            {
                entry.Warn("on",
                    $"'{place.Name}' overlaps '{kept.Place.Name}', so {entry.Path} adds to {kept.Entry.Path}. To replace that load, set it to 0 here.");
            }
        }

        standing.AddRange(given);
    }

    private static bool IsZero(Section entry) => entry.Names.Except(["on", "around", "z"]).All(name => entry.Value(name) is NumberNode { Value: 0 });

    private sealed record Standing(string Type, Section Entry, Place Place, T Load, HashSet<int> Reach);
}
