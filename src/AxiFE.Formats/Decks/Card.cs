using System.Text;

namespace AxiFE.Formats.Decks;

/// <summary>A keyword line of a deck with its parameters and its lines of data.</summary>
internal sealed class Card
{
    private readonly List<(string Key, string Written, string Value)> parameters = [];

    /// <param name="text">The keyword line after its star, with any continuation joined on.</param>
    /// <param name="file">The file that it stands in.</param>
    /// <param name="line">Its line.</param>
    public Card(string text, string file, int line)
    {
        File = file;
        Line = line;
        var pieces = Split(text);
        Title = $"*{Shorten(pieces[0].Trim().ToUpperInvariant())}";
        Name = Fold(pieces[0]);
        foreach (string piece in pieces.Skip(1).Where(piece => !string.IsNullOrWhiteSpace(piece)))
        {
            string[] sides = piece.Split('=', 2);
            parameters.Add((Fold(sides[0]), Shorten(piece.Trim()), sides.Length == 2 ? sides[1].Trim().Replace("\"", "", StringComparison.Ordinal) : ""));
        }
    }

    /// <summary>The keyword in capitals and without blanks, which neither dialect heeds.</summary>
    public string Name { get; }

    /// <summary>The keyword for messages.</summary>
    public string Title { get; }

    public string File { get; }

    public int Line { get; }

    public IReadOnlyList<(string Key, string Written, string Value)> Parameters => parameters;

    /// <summary>The stretches of text that hold its data: several where a file is included among them.</summary>
    public List<DataBlock> Blocks { get; } = [];

    public bool HasData => Rows().Next();

    /// <summary>The value of a parameter as written, empty if it has none, and null if it is absent.</summary>
    public string? this[string key] => parameters.FindLast(parameter => parameter.Key == key).Value;

    public static string Fold(ReadOnlySpan<char> text)
    {
        var folded = new StringBuilder(text.Length);
        foreach (char symbol in text)
        {
            if (!char.IsWhiteSpace(symbol) && symbol != '"')
            {
                folded.Append(char.ToUpperInvariant(symbol));
            }
        }

        return folded.ToString();
    }

    /// <summary>Keeps a stray megabyte out of a message.</summary>
    public static string Shorten(string text) => text.Length > 80 ? $"{text[..80]}..." : text;

    public bool Has(string key) => this[key] is not null;

    /// <summary>The folded value of a parameter that chooses among words.</summary>
    public string Choice(string key, string otherwise) => this[key] is { Length: > 0 } value ? Fold(value) : otherwise;

    public string Required(string key, string? written = null) =>
        this[key] is { Length: > 0 } value ? value : throw Error($"{Title} needs {written ?? key}=. Add it.");

    public double? Number(string key) => this[key] is not { } value ? null
        : NumberText.TryReal<char>(value, out double number) ? number
        : throw Error($"{key}={Shorten(value)} is not a number. Write one with a decimal point, such as 0.5.");

    public DataRows Rows() => new(this);

    /// <summary>The data, standing on its first line.</summary>
    public DataRows FirstRow(string what)
    {
        var rows = Rows();
        return rows.Next() ? rows : throw Error($"{Title} needs a line with {what}.");
    }

    public InputException Error(string reason) => new(File, Line, reason);

    public string Locate(string text) => InputException.Locate(File, Line, text);

    /// <summary>Gives this card's place to a complaint of the kernel about a value from it.</summary>
    public T Checked<T>(Func<T> make)
    {
        try
        {
            return make();
        }
        catch (ModelException error) when (error is not InputException)
        {
            throw Error(error.Message);
        }
    }

    private static List<string> Split(string text)
    {
        var pieces = new List<string>();
        bool quoted = false;
        for (int at = 0, start = 0; at <= text.Length; at++)
        {
            quoted ^= at < text.Length && text[at] == '"';
            if (at == text.Length || (text[at] == ',' && !quoted))
            {
                pieces.Add(text[start..at]);
                start = at + 1;
            }
        }

        return pieces;
    }
}

/// <summary>Lines of data: a range of a file's text, and the number of the first.</summary>
internal readonly record struct DataBlock(string Text, int Start, int End, string File, int Line);
