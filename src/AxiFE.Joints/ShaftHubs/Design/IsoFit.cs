using System.Globalization;
using System.Text.RegularExpressions;
using AxiFE.Analytical;

namespace AxiFE.Joints;

/// <summary>An ISO 286 fit at one size, with the limit deviations of its parts in mm.</summary>
internal sealed partial record IsoFit(string Name, (double Lower, double Upper) Hole, (double Lower, double Upper) Shaft)
{
    public double Least => Shaft.Lower - Hole.Upper;

    public double Greatest => Shaft.Upper - Hole.Lower;

    /// <exception cref="ModelException">The name is no fit, or not one that the standard has at this size.</exception>
    public static IsoFit Parse(string name, double size)
    {
        var match = Pattern().Match(name);
        Require.That(
            match.Success,
            $"'{name}' is no ISO fit. Write the hole in capitals and then the shaft in small letters, as in \"H7/u6\", or \"auto\" to have one chosen.");
        Require.That(size <= Iso286.LargestSize, $"ISO 286 ends at {Iso286.LargestSize} mm. Give fit.diametral_interference instead.");
        string hole = match.Groups[1].Value, shaft = match.Groups[3].Value;
        int holeGrade = int.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture);
        int shaftGrade = int.Parse(match.Groups[4].Value, CultureInfo.InvariantCulture);
        Require.That(
            Iso286.HoleLetters.Contains(hole),
            $"The hole {hole} is none of an interference fit. Choose from: {string.Join(", ", Iso286.HoleLetters)}.");
        Require.That(
            Iso286.ShaftLetters.Contains(shaft),
            $"The shaft {shaft} is none of an interference fit. Choose from: {string.Join(", ", Iso286.ShaftLetters)}.");
        Require.That(
            Math.Min(holeGrade, shaftGrade) >= Iso286.FinestGrade && Math.Max(holeGrade, shaftGrade) <= Iso286.CoarsestGrade,
            $"The grades of '{name}' must be from {Iso286.FinestGrade} to {Iso286.CoarsestGrade}.");
        return Of(hole, holeGrade, shaft, shaftGrade, size)
            ?? throw new ModelException(
                FormattableString.Invariant($"ISO 286 does not define {name} at {size} mm. Choose a neighbouring letter; r, s and u exist at every size."));
    }

    /// <summary>The hole-basis fits in common grades: the customary H7 first and the costly H6 last, each from light to heavy.</summary>
    public static IEnumerable<IsoFit> Candidates(double size) =>
        from grades in new (int Hole, int Shaft)[] { (7, 6), (8, 7), (8, 8), (6, 5) }
        from letter in Iso286.ShaftLetters
        let fit = size <= Iso286.LargestSize ? Of("H", grades.Hole, letter, grades.Shaft, size) : null
        where fit is { Least: > 0 }
        select fit;

    private static IsoFit? Of(string hole, int holeGrade, string shaft, int shaftGrade, double size) =>
        Iso286.Hole(hole, holeGrade, size) is { } ofHole && Iso286.Shaft(shaft, shaftGrade, size) is { } ofShaft
            ? new IsoFit(
                FormattableString.Invariant($"{hole}{holeGrade}/{shaft}{shaftGrade}"),
                (ofHole.Lower / 1000, ofHole.Upper / 1000),
                (ofShaft.Lower / 1000, ofShaft.Upper / 1000))
            : null;

    [GeneratedRegex(@"^\s*([A-Z]{1,2})\s*([0-9]{1,2})\s*[/-]?\s*([a-z]{1,2})\s*([0-9]{1,2})\s*$")]
    private static partial Regex Pattern();
}
