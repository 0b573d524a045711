using System.Globalization;
using System.Text.RegularExpressions;

namespace AxiFE.Joints;

/// <summary>Reads quantities such as "220 um", "7850 kg/m^3" and "30 MPa sqrt(m)". Units are products and quotients of known symbols.</summary>
internal static class Units
{
    private const double Inch = 25.4;
    private const double PoundForce = 4.4482216152605;

    /// <summary>The value in the dimension's own unit.</summary>
    /// <exception cref="ModelException">The text is not a quantity of that dimension; the message continues a sentence that names the key.</exception>
    public static double Convert(string text, Dimension dimension)
    {
        text = text.Trim().Replace('−', '-');
        int end = NumberLength(text);
        string symbols = text[end..].Trim();
        if (symbols is [',', >= '0' and <= '9', ..])
        {
            throw new ModelException("which has a comma. Write a decimal comma as a point, and no thousands separator.");
        }

        if (!double.TryParse(text.AsSpan(0, end), NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
        {
            throw new ModelException(
                $"which is not a number. Give {dimension.Name}{(dimension.Unit.Length > 0 ? $", as in 2.5 or \"2.5 {dimension.Unit}\"" : "")}.");
        }

        if (symbols.Length == 0)
        {
            return value;
        }

        string advice = dimension.Unit.Length > 0 ? $"Give {dimension.Name}, such as {Examples(dimension)}." : "Give a plain number or a percentage.";
        var given = Parse(symbols) ?? throw new ModelException($"but '{symbols}' is not a known unit. {advice}");
        var wanted = Parse(dimension.Unit)!;
        if (given.Powers != wanted.Powers)
        {
            string? other = Dimension.All.FirstOrDefault(known => Parse(known.Unit)!.Powers == given.Powers)?.Name;
            throw new ModelException($"which is {other ?? "of another dimension"}. {advice}");
        }

        double offset = dimension != Dimension.Temperature ? 0
            : symbols.Trim('(', ')', ' ') is "degC" or "°C" or "C" or "℃" ? 273.15
            : symbols.Trim('(', ')', ' ') is "degF" or "°F" or "F" ? 459.67
            : 0;

        // Fifteen digits make "220 um" the same number as 0.22.
        string rounded = ((value + offset) * given.Size / wanted.Size).ToString("G15", CultureInfo.InvariantCulture);
        return double.Parse(rounded, CultureInfo.InvariantCulture);
    }

    private static string Examples(Dimension dimension) => dimension.Unit switch
    {
        "mm" => "mm, um, m or in",
        "N" => "N, kN, lbf or kip",
        "MPa" => "MPa, GPa, N/mm^2, bar, psi or ksi",
        "N mm" => "N mm, N m, kN m or lbf ft",
        "K" => "K, degC or degF",
        "1/K" => "1/K, um/m/K or 1/degF",
        "t/mm^3" => "t/mm^3, kg/m^3, g/cm^3 or lb/in^3",
        "rpm" => "rpm, 1/min or rad/s",
        "deg" => "deg or rad",
        _ => dimension.Unit,
    };

    private static int NumberLength(string text)
    {
        int at = text is ['+' or '-', ..] ? 1 : 0;
        while (at < text.Length && (char.IsAsciiDigit(text[at]) || text[at] == '.'))
        {
            at++;
        }

        if (text.AsSpan(at) is ['e' or 'E', >= '0' and <= '9', ..] or ['e' or 'E', '+' or '-', >= '0' and <= '9', ..])
        {
            for (at += 2; at < text.Length && char.IsAsciiDigit(text[at]);)
            {
                at++;
            }
        }

        return at;
    }

    /// <summary>A slash divides by everything after it, so that "um/m K" and "um/(m K)" and "um/m/K" agree.</summary>
    private static Measure? Parse(string symbols)
    {
        // On a nameplate these mean turns, not radians, per time.
        symbols = symbols is "1/min" or "/min" or "min^-1" or "min-1" ? "rpm" : symbols;
        symbols = symbols.Contains("sqrt", StringComparison.Ordinal) || symbols.Contains('√')
            ? Regex.Replace(symbols, @"(?:sqrt|√)\s*\(?([a-z]+)\)?", " $1^0.5")
            : symbols;
        symbols = symbols.Replace("²", "^2", StringComparison.Ordinal).Replace("³", "^3", StringComparison.Ordinal).Replace('μ', 'u').Replace('µ', 'u');
        var total = new Measure(1, new Powers());
        string[] sides = symbols.Split('/');
        for (int side = 0; side < sides.Length; side++)
        {
            string[] factors = sides[side].Split([' ', '*', '·', '(', ')', '\u00A0', '\u202F', '\t'], StringSplitOptions.RemoveEmptyEntries);
            if (side > 0 && factors.Length == 0)
            {
                return null;
            }

            foreach (string factor in factors.Where(factor => factor != "1" || sides.Length == 1))
            {
                int mark = factor.Contains('^') ? factor.IndexOf('^') : factor.AsSpan().IndexOfAnyInRange('0', '9');
                double power = 1;
                if (Symbol(mark < 0 ? factor : factor[..mark]) is not { } unit
                    || (mark >= 0 && !double.TryParse(factor.AsSpan(mark).TrimStart('^'), NumberStyles.Float, CultureInfo.InvariantCulture, out power)))
                {
                    return null;
                }

                total = total.Times(unit, side == 0 ? power : -power);
            }
        }

        return total;
    }

    /// <summary>Sizes are in N, mm, s, K and degrees; the tonne is then N s²/mm.</summary>
    private static Measure? Symbol(string symbol) => symbol switch
    {
        "%" => new(0.01, new Powers()),
        "‰" => new(0.001, new Powers()),
        "ppm" => new(1e-6, new Powers()),
        "K" or "degC" or "°C" or "C" or "℃" => new(1, new Powers(Temperature: 1)),
        "degF" or "°F" or "F" => new(5.0 / 9, new Powers(Temperature: 1)),
        "s" => new(1, new Powers(Time: 1)),
        "min" => new(60, new Powers(Time: 1)),
        "deg" or "°" => new(1, new Powers(Angle: 1)),
        "rad" => new(180 / Math.PI, new Powers(Angle: 1)),
        "rev" => new(360, new Powers(Angle: 1)),
        "rpm" or "RPM" => new(6, new Powers(Time: -1, Angle: 1)),
        "Hz" => new(360, new Powers(Time: -1, Angle: 1)),
        _ => Of(LengthSize(symbol), new Powers(Length: 1))
            ?? Of(
                symbol switch { "N" => 1, "daN" => 10, "kN" => 1e3, "MN" => 1e6, "kgf" => 9.80665, "lbf" => PoundForce, "kip" => 1e3 * PoundForce, _ => 0 },
                new Powers(Force: 1))
            ?? Of(StressSize(symbol), new Powers(Force: 1, Length: -2))
            ?? Of(symbol switch { "Nmm" => 1, "Nm" => 1e3, "kNm" => 1e6, _ => 0 }, new Powers(Force: 1, Length: 1))
            ?? Of(
                symbol switch { "t" or "tonne" => 1, "kg" => 1e-3, "g" => 1e-6, "lb" or "lbm" => 0.45359237e-3, _ => 0 },
                new Powers(Force: 1, Length: -1, Time: 2)),
    };

    private static double LengthSize(string symbol) => symbol switch
    {
        "nm" => 1e-6,
        "um" or "micron" => 1e-3,
        "mm" => 1,
        "cm" => 10,
        "dm" => 100,
        "m" => 1e3,
        "uin" => Inch * 1e-6,
        "mil" or "thou" => Inch * 1e-3,
        "in" or "inch" => Inch,
        "ft" => 12 * Inch,
        _ => 0,
    };

    private static double StressSize(string symbol) => symbol switch
    {
        "Pa" => 1e-6,
        "kPa" => 1e-3,
        "MPa" => 1,
        "GPa" => 1e3,
        "bar" => 0.1,
        "psi" => PoundForce / (Inch * Inch),
        "ksi" => 1e3 * PoundForce / (Inch * Inch),
        "Msi" => 1e6 * PoundForce / (Inch * Inch),
        _ => 0,
    };

    private static Measure? Of(double size, Powers powers) => size > 0 ? new Measure(size, powers) : null;

    private sealed record Powers(double Force = 0, double Length = 0, double Time = 0, double Temperature = 0, double Angle = 0);

    private sealed record Measure(double Size, Powers Powers)
    {
        public Measure Times(Measure other, double power) => new(
            Size * Math.Pow(other.Size, power),
            new Powers(
                Powers.Force + (power * other.Powers.Force),
                Powers.Length + (power * other.Powers.Length),
                Powers.Time + (power * other.Powers.Time),
                Powers.Temperature + (power * other.Powers.Temperature),
                Powers.Angle + (power * other.Powers.Angle)));
    }
}
