using System.Collections.Concurrent;
using System.Security.Cryptography;
using AxiFE.Formats;
using AxiFE.Joints;
using static System.FormattableString;

namespace AxiFE.Studies;

/// <summary>
/// Records what runs are made from, and tells whether a recorded run belongs to a plan. The case is kept as text, and both sides
/// are read by the present program. So a release that adds a key, a default or a unit cannot make an unchanged case look changed.
/// </summary>
internal sealed class SweepSources(SweepPlan plan)
{
    private readonly string text = TomlWriter.Document(plan.Document.Root);
    private readonly ConcurrentDictionary<string, string> firstHashes = new();
    private readonly ConcurrentDictionary<string, CaseDocument> recordedCases = new();

    /// <exception cref="InputException">A file is no longer what it was for an earlier run.</exception>
    public RunSource Of(OpenCase run)
    {
        var files = new Dictionary<string, string>();
        foreach (string path in run.Files)
        {
            string hash = Convert.ToHexStringLower(SHA256.HashData(TextFile.ReadBytes(path)));
            if (firstHashes.GetOrAdd(Path.GetFullPath(path), hash) != hash)
            {
                throw new InputException(path, 0, "This file changed while the sweep ran. Put it back and give the command again, or add --restart.");
            }

            string name = Path.GetFileName(path);
            for (int copy = 2; !files.TryAdd(name, hash); copy++)
            {
                name = Invariant($"{Path.GetFileName(path)} ({copy})");
            }
        }

        return new RunSource(Product.Version, text, files);
    }

    /// <summary>The first way in which a run of the plan differs from a recorded one of the same name; null if it does not.</summary>
    public string? Change(RunSource recorded, int run)
    {
        try
        {
            return (recorded.Case == text ? null : ChangedKey(recorded.Case, run)) ?? (recorded.Files.Count == 0 ? null : ChangedFile(recorded.Files, run));
        }
        catch (ModelException error)
        {
            return error.Message.TrimEnd('.');
        }
    }

    private static string? Difference(Node? old, Node? now, string path) => (old, now) switch
    {
        (TableNode first, TableNode second) => first.Entries.Concat(second.Entries).Select(entry => entry.Name).Distinct()
            .Select(name => Difference(first[name], second[name], KeyPath.Join(path, name))).FirstOrDefault(found => found is not null),
        (ListNode first, ListNode second) => Enumerable.Range(0, Math.Max(first.Items.Count, second.Items.Count))
            .Select(at => Difference(first.Items.ElementAtOrDefault(at), second.Items.ElementAtOrDefault(at), KeyPath.Join(path, at)))
            .FirstOrDefault(found => found is not null),
        _ => Show(old) == Show(now) ? null : $"{path} was {Show(old)}, and is now {Show(now)}",
    };

    private static string Show(Node? node) => node is null ? "not given" : TomlWriter.Value(node);

    private string? ChangedKey(string recordedCase, int run)
    {
        var old = recordedCases.GetOrAdd(recordedCase, plan.Document.WithText);
        return old.Kind != plan.Document.Kind ? $"they are of the kind {old.Kind.Name}"
            : Difference(plan.Apply(run, old).Given().With("title", null), plan.Apply(run, plan.Document).Given().With("title", null), "");
    }

    /// <summary>Only the recorded files count: a further one can come in only through a change to them or to the case.</summary>
    private string? ChangedFile(IReadOnlyDictionary<string, string> recorded, int run)
    {
        var now = Of(plan.Open(run)).Files;
        return recorded.Where(file => now.GetValueOrDefault(file.Key) != file.Value).Select(file => $"the file {file.Key} has changed").FirstOrDefault();
    }
}
