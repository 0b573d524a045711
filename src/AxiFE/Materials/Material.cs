namespace AxiFE;

/// <summary>An isotropic material: linear elastic, with thermal expansion and, if wanted, von Mises plasticity.</summary>
/// <remarks>Its units are the model's. With N and mm, moduli and stresses are in MPa, density in t/mm³ (steel: 7.85e-9), and expansion in 1/K.</remarks>
public sealed record Material
{
    private (double Temperature, Material Material)[]? table;

    /// <summary>Makes an elastic material.</summary>
    /// <param name="young">Young's modulus, above 0.</param>
    /// <param name="poisson">Poisson's ratio, above -1 and below 0.5.</param>
    public Material(double young, double poisson)
    {
        Young = Require.Positive(young, "Young's modulus");
        Require.That(poisson is > -1 and < 0.5, $"Poisson's ratio is {poisson}. It must be above -1 and below 0.5; metals have about 0.3.");
        Poisson = poisson;
        (ShearModulus, BulkModulus) = MaterialConstants.Moduli(young, poisson);
    }

    /// <summary>Young's modulus.</summary>
    public double Young { get; }

    /// <summary>Poisson's ratio.</summary>
    public double Poisson { get; }

    /// <summary>The mean coefficient of thermal expansion from <see cref="ExpansionOrigin"/>.</summary>
    public double Expansion { get; init => (field, table) = (Require.Finite(value, "The expansion coefficient"), Rows(row => row with { Expansion = value })); }

    /// <summary>The temperature that expansion counts from. It matters only where the coefficient changes with temperature.</summary>
    public double ExpansionOrigin { get; init => field = Require.Finite(value, "The origin of expansion"); }

    /// <summary>Mass per volume; 0 if it is not known.</summary>
    public double Density { get; init => (field, table) = (Require.NotNegative(value, "The density"), Rows(row => row with { Density = value })); }

    /// <summary>How the material yields; null if it stays elastic.</summary>
    public Plasticity? Plasticity { get; init => (field, table) = (value, Rows(row => row with { Plasticity = value })); }

    internal double ShearModulus { get; }

    internal double BulkModulus { get; }

    internal bool HasTable => table is not null;

    /// <summary>The material at each tabulated temperature; empty if nothing depends on temperature.</summary>
    internal IReadOnlyList<(double Temperature, Material Material)> Table => table ?? [];

    /// <summary>Whether one stiffness serves for every load and temperature.</summary>
    internal bool HasOneStiffness =>
        Plasticity is null && (table is null || Array.TrueForAll(table, row => row.Material.Young == Young && row.Material.Poisson == Poisson));

    /// <summary>Whether stress is linear in strain and in temperature.</summary>
    internal bool IsLinear => HasOneStiffness && (table is null || Array.TrueForAll(table, row => row.Material.Expansion == Expansion));

    /// <summary>
    /// A material that is interpolated linearly between temperatures and constant beyond them. Its own properties are
    /// those at the lowest temperature; setting one sets it at every temperature.
    /// </summary>
    /// <exception cref="ModelException">The temperatures do not rise, or the materials do not yield by the same kind of law.</exception>
    public static Material ByTemperature(IEnumerable<(double Temperature, Material Material)> rows)
    {
        var table = rows.ToArray();
        Require.That(table.Length > 0, $"A material by temperature needs at least one temperature.");
        var first = table[0].Material;
        for (int i = 1; i < table.Length; i++)
        {
            var (temperature, material) = table[i];
            Require.That(temperature > table[i - 1].Temperature, $"A material's temperatures must rise, but {temperature} follows {table[i - 1].Temperature}.");
            Require.That(
                first.Plasticity?.IsSameKind(material.Plasticity) ?? material.Plasticity is null,
                $"A material must yield by the same kind of law, with as many back stresses or kinematic points, at each temperature; at {temperature} it does not.");
        }

        return table.Length == 1 ? first : first with { table = table };
    }

    internal MaterialConstants At(double temperature)
    {
        if (table is null)
        {
            return new MaterialConstants(this, this, 0);
        }

        int upper = 1;
        while (upper < table.Length - 1 && table[upper].Temperature < temperature)
        {
            upper++;
        }

        var (low, high) = (table[upper - 1], table[upper]);
        return new MaterialConstants(low.Material, high.Material, Math.Clamp((temperature - low.Temperature) / (high.Temperature - low.Temperature), 0, 1));
    }

    /// <summary>The free linear strain from a stress-free temperature to another.</summary>
    internal double ThermalStrain(double from, double to) => table is null
        ? Expansion * (to - from)
        : (At(to).Expansion * (to - ExpansionOrigin)) - (At(from).Expansion * (from - ExpansionOrigin));

    private (double, Material)[]? Rows(Func<Material, Material> change) =>
        table is null ? null : Array.ConvertAll(table, row => (row.Temperature, change(row.Material)));
}

/// <summary>A material at one temperature: a share of the way from one tabulated material to the next.</summary>
internal readonly struct MaterialConstants(Material low, Material high, double share)
{
    private readonly (double Shear, double Bulk) moduli = share == 0
        ? (low.ShearModulus, low.BulkModulus)
        : Moduli(low.Young + (share * (high.Young - low.Young)), low.Poisson + (share * (high.Poisson - low.Poisson)));

    public Material Low => low;

    public Material High => high;

    public double Young => Mix(low.Young, high.Young);

    public double Poisson => Mix(low.Poisson, high.Poisson);

    public double Expansion => Mix(low.Expansion, high.Expansion);

    public double Density => Mix(low.Density, high.Density);

    public double ShearModulus => moduli.Shear;

    public double BulkModulus => moduli.Bulk;

    public static (double Shear, double Bulk) Moduli(double young, double poisson) => (young / (2 * (1 + poisson)), young / (3 * (1 - (2 * poisson))));

    public double Mix(double atLow, double atHigh) => atLow + (share * (atHigh - atLow));
}
