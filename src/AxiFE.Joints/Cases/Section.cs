using AxiFE.Formats;

namespace AxiFE.Joints;

/// <summary>
/// A checked table of a case, with units converted and defaults filled in. Every key may be a dotted path below it. Asking
/// for a key that the kind does not define is a programming error.
/// </summary>
internal sealed class Section
{
    private readonly Reading reading;

    internal Section(CaseDocument document, Key key)
        : this(new Reading(document, key), "")
    {
    }

    private Section(Reading reading, string path)
    {
        this.reading = reading;
        Path = path;
    }

    /// <summary>The dotted name of this table; empty for the whole case.</summary>
    public string Path { get; }

    /// <summary>The whole case.</summary>
    public Section Root => new(reading, "");

    /// <summary>The names of the keys that have a value; for a map, the user's names.</summary>
    public IReadOnlyList<string> Names => Resolved is TableNode table ? [.. table.Entries.Select(entry => entry.Name)] : [];

    internal CaseDocument Document => reading.Document;

    internal Node? Resolved => Path.Length == 0 ? reading.Tree : KeyPath.Find(reading.Tree, Path);

    internal IReadOnlyList<string> Warnings => reading.Resolver.Warnings;

    /// <summary>Whether a key has a value, given or by default.</summary>
    public bool Has(string key) => Value(key) is not null;

    /// <summary>
    /// Whether the user wrote a key. The resolved input must run again to the same results, so a reader that acts on a
    /// default being left out must <see cref="Drop"/> it.
    /// </summary>
    public bool IsGiven(string key) => Definition(key) is not null && KeyPath.Find(Document.Root, PathOf(key)) is not null;

    /// <summary>A number. Like every accessor, it reports an optional key that was left out as missing.</summary>
    public double Number(string key) => Get<NumberNode>(key).Value;

    public double? OptionalNumber(string key) => Has(key) ? Number(key) : null;

    /// <summary>An optional number whose default depends on other keys. The value used shows in the resolved input.</summary>
    public double NumberOr(string key, double fallback)
    {
        if (!Has(key))
        {
            Put(key, new NumberNode(fallback));
        }

        return Number(key);
    }

    public int Integer(string key) => (int)Number(key);

    public int? OptionalInteger(string key) => Has(key) ? Integer(key) : null;

    public bool Flag(string key) => Get<FlagNode>(key).Value;

    public string Text(string key) => Get<TextNode>(key).Value;

    public string? OptionalText(string key) => Has(key) ? Text(key) : null;

    /// <summary>A choice as the enumeration member of the same name, without its hyphens.</summary>
    public T Choice<T>(string key)
        where T : struct, Enum =>
            Enum.Parse<T>(Text(key).Replace("-", "", StringComparison.Ordinal).Replace("_", "", StringComparison.Ordinal), ignoreCase: true);

    /// <summary>The path of an existing file, as seen from the working directory.</summary>
    public string File(string key) => Document.Locate(Text(key)) is var path && System.IO.File.Exists(path)
        ? path
        : throw Error(key, $"{PathOf(key)} names '{path}', which does not exist. Paths count from the folder of the case file.");

    /// <summary>A list of numbers or a row; empty if it is optional and left out, as every list is.</summary>
    public double[] Numbers(string key) => ToNumbers(Value(key));

    public string[] Texts(string key) => [.. Items(Value(key)).Select(item => ((TextNode)item).Value)];

    public double[][] Rows(string key) => [.. Items(Value(key)).Select(ToNumbers)];

    /// <summary>A table. An optional one that was left out has no values.</summary>
    public Section Table(string key) => Definition(key) is not null ? new(reading, PathOf(key)) : this;

    public Section? OptionalTable(string key) => Has(key) ? Table(key) : null;

    /// <summary>One table of a map, by the user's name for it.</summary>
    public Section Named(string name) => new(reading, KeyPath.Join(Path, name));

    public IReadOnlyList<Section> Tables(string key) => [.. Items(Value(key)).Select((_, index) => new Section(reading, KeyPath.Join(PathOf(key), index)))];

    /// <summary>The resolved value, whose type tells the forms of <see cref="Key.Or"/> apart; null if there is none.</summary>
    public Node? Value(string key) => Definition(key) is not null ? KeyPath.Find(reading.Tree, PathOf(key)) : null;

    /// <summary>The one of several keys that has a value. Two are an error, and so is none if one is required.</summary>
    public string? OneOf(bool required, params string[] keys) => Array.FindAll(keys, Has) switch
    {
        [] => required ? throw Error(keys[0], $"Give one of {string.Join(", ", keys.Select(PathOf))}.") : null,
        [var only] => only,
        [var first, var second, ..] => throw Error(
            Place(first).Override is not null ? first : second,
            $"{PathOf(first)} and {PathOf(second)} are both given. Keep one of them; "
            + $"on the command line, --set {PathOf(Place(first).Override is null ? first : second)}= removes a key."),
    };

    /// <summary>An error at a key's line, or at that of the nearest table above it that the user wrote. An empty key means this table.</summary>
    public InputException Error(string key, string reason) => reading.Resolver.Error(Place(key), reason);

    /// <summary>A check across keys.</summary>
    public void Require(bool condition, string key, FormattableString reason)
    {
        if (!condition)
        {
            throw Error(key, FormattableString.Invariant(reason));
        }
    }

    /// <summary>A warning at a key's line. It reaches the results if it is given while the case is read.</summary>
    public void Warn(string key, FormattableString text) => reading.Resolver.Warn(Place(key), FormattableString.Invariant(text));

    /// <summary>If other keys have made these idle, warns of each that has a value; <paramref name="when"/> ends the sentence.</summary>
    public void WarnOfUnused(bool areIdle, string when, params string[] keys) =>
        Array.ForEach(Array.FindAll(keys, key => areIdle && Has(key)), key => Warn(key, $"{PathOf(key)} has no effect {when}."));

    /// <summary>Runs a constructor, and gives any <see cref="ModelException"/> of it the line of a key.</summary>
    public T At<T>(string key, Func<T> make)
    {
        try
        {
            return make();
        }
        catch (ModelException error) when (error is not InputException)
        {
            throw Error(key, error.Message);
        }
    }

    /// <summary>The full dotted name of a key, for messages.</summary>
    public string PathOf(string key) => Path.Length == 0 ? key : key.Length == 0 || key[0] == '[' ? Path + key : $"{Path}.{key}";

    /// <summary>Checks a value and makes it part of the resolved input.</summary>
    internal void Put(string key, Node value)
    {
        string path = PathOf(key);
        var resolved = reading.Resolver.Resolve(Definition(key), value, path);
        lock (reading)
        {
            reading.Tree = KeyPath.With(reading.Tree, KeyPath.Split(path), resolved, path);
        }
    }

    /// <summary>Takes defaults that the case does not use out of the resolved input.</summary>
    internal void Drop(string key)
    {
        lock (reading)
        {
            reading.Tree = KeyPath.With(reading.Tree, KeyPath.Split(PathOf(key)), null, PathOf(key));
        }
    }

    internal Key Definition(string key)
    {
        var definition = reading.Key;
        foreach (string part in KeyPath.Split(PathOf(key)))
        {
            definition = definition.Child(part) ?? throw new InvalidOperationException($"The kind reads '{PathOf(key)}', which it does not define.");
        }

        return definition;
    }

    private static IReadOnlyList<Node> Items(Node? node) => node is null ? [] : node is ListNode list ? list.Items : [node];

    private static double[] ToNumbers(Node? node)
    {
        var items = Items(node);
        var numbers = new double[items.Count];
        for (int i = 0; i < numbers.Length; i++)
        {
            numbers[i] = ((NumberNode)items[i]).Value;
        }

        return numbers;
    }

    private T Get<T>(string key)
        where T : Node => (T)(Value(key) ?? throw Error(key, $"{PathOf(key)} is missing, and this case needs it. {Definition(key).Description}"));

    private Node Place(string key)
    {
        Node? node = reading.Tree;
        var place = node;
        foreach (string part in PathOf(key) is { Length: > 0 } path ? KeyPath.Split(path) : [])
        {
            node = KeyPath.Child(node, part);
            place = node is { Line: > 0 } or { Override: not null } ? node : place;
        }

        return place;
    }

    private sealed class Reading
    {
        public Reading(CaseDocument document, Key key)
        {
            Document = document;
            Key = key;
            Resolver = new Resolver(document.File, key);
            Tree = Resolver.Resolve(key, document.Root, "");
        }

        public CaseDocument Document { get; }

        public Key Key { get; }

        public Resolver Resolver { get; }

        public Node Tree { get; set; }
    }
}
