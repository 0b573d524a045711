namespace AxiFE.Joints;

/// <summary>Reads and checks a <c>shaft-hub</c> case.</summary>
internal sealed class ShaftHubKind : Kind
{
    /// <summary>Where Pedersen reads his stress concentration, in mm.</summary>
    private const double PedersensDistance = 0.01;

    /// <summary>The largest interference over diameter that small strains can describe.</summary>
    private const double LargestInterference = 0.1;

    public override string Name => "shaft-hub";

    public override string Summary => "A hub shrunk or pressed onto a shaft.";

    public override Case Read(Section input)
    {
        var fit = ReadFit(input);
        var design = DesignKeys.Read(input, fit);
        fit = fit.WithInterference(design.Greatest - design.Check.Smoothing);
        CheckFit(input, fit);
        var output = input.Table("output");
        double[] distances = output.Numbers("pressure_from_edge");
        double? ktDistance = output.OptionalNumber("kt_distance")
            ?? (fit.CanYield ? null : output.NumberOr("kt_distance", Math.Min(PedersensDistance, fit.ContactLength / 100)));
        output.Require(
            distances.All(distance => distance <= fit.ContactLength),
            "pressure_from_edge",
            $"output.pressure_from_edge goes beyond the fit, which is {fit.ContactLength} long.");
        output.Require(!(ktDistance > fit.ContactLength), "kt_distance", $"output.kt_distance goes beyond the fit, which is {fit.ContactLength} long.");

        // The mesh reaches whatever distance is asked for.
        double stressDistance = output.NumberOr("stress_distance", Math.Min(fit.Shaft.Diameter / 100, Math.Min(fit.HubWall / 5, fit.ContactLength / 10)));
        double needed = distances.Append(ktDistance ?? double.PositiveInfinity)
            .Append(5 * stressDistance).Min() / ShaftHubSolution.ResolvedElements * Math.Min(1, fit.Refinement);
        fit = fit with { SmallestElement = input.OptionalNumber("mesh.smallest") ?? Math.Min(needed, SeatedMesh.DefaultSmallest(fit)) };

        // A coefficient under [din7190] alone says that the loads are there for its checks.
        bool onlyChecksLoads = fit.Friction == 0 && design.Check.Friction > 0 && input.Number("service.bending") == 0;
        return new ShaftHubCase(fit, design)
        {
            UsesFiniteElements = input.WantsFiniteElements(),
            Distances = distances,
            KtDistance = ktDistance,
            StressDistance = stressDistance,
            ProfilePressure = input.OptionalTable("profile")?.NumberOr("pressure", fit.PlanePressure),
            PressesOff = input.Flag("fit.press_off"),
            Service = onlyChecksLoads ? null : ServiceAnalysis.Read(input, fit),
        };
    }

    protected override IReadOnlyList<Key> DefineKeys() => ShaftHubKeys.All;

    private static ShaftHub ReadFit(Section input)
    {
        var keys = input.Table("fit");
        var (shaft, hub) = ShapeKeys.Read(input.Table("shaft"), input.Table("hub"));
        var contact = input.Table("contact").ContactSettings();
        return new ShaftHub(shaft, hub)
        {
            InterferenceProfile = ReadProfile(keys, hub.Length / 2),
            HubTemperatureChange = keys.Number("hub_temperature_change"),
            ShaftTemperatureChange = keys.Number("shaft_temperature_change"),
            Friction = keys.Number("friction"),
            Process = keys.Choice<HubProcess>("process"),
            Method = contact.Method,
            Penalty = contact.Penalty,
            Refinement = input.Refinement(),
            Running = DesignKeys.ReadRunning(input, shaft, hub),
        };
    }

    private static void CheckFit(Section input, ShaftHub fit)
    {
        var keys = input.Table("fit");
        foreach (var (part, material) in new[] { ("hub", fit.Hub.Material), ("shaft", fit.Shaft.Material) })
        {
            string key = part + "_temperature_change";
            DesignKeys.RequireExpansion(keys, part, material);
            keys.Require(
                keys.Number(key) == 0 || !fit.IsPressed,
                key,
                $"A pressed hub takes its interference from its size. Give fit.diametral_interference in place of fit.{key}.");
        }

        string[] sources = ["diametral_interference", "iso", "interference_profile", "hub_temperature_change", "shaft_temperature_change"];
        string source = Array.Find(sources, keys.IsGiven)
            ?? throw keys.Error("", "The fit has no interference. Give fit.diametral_interference, fit.iso or fit.hub_temperature_change.");
        double clearance = 0 - fit.DiametralInterference - fit.ThermalInterference - fit.HighestAdded;
        const string Signs = "An interference is positive and must exceed the smoothing; a hub tightens as it cools.";
        keys.Require(fit.IsTight, source, $"The fit has a clearance of {clearance:G4} mm on the diameter, so it has no pressure. {Signs}");
        double percent = 100 * fit.MeanInterference / fit.Shaft.Diameter;
        keys.Require(
            fit.MeanInterference < LargestInterference * fit.Shaft.Diameter,
            source,
            $"The interference is {fit.MeanInterference:G4} mm, {percent:G3} % of the diameter. Bare lengths are mm: for micrometres write \"220 um\".");
        if (!fit.CanYield && percent > 1)
        {
            keys.Warn(
                source,
                $"The interference is {percent:G3} % of the diameter, at which metals yield. Check its unit, or give the materials a yield stress.");
        }

        keys.Require(!fit.IsPressed || fit.Friction > 0, "process", $"A pressed hub needs friction, or nothing would hold it. Give fit.friction.");
        keys.Require(fit.IsPressed || !keys.Flag("press_off"), "press_off", $"fit.press_off needs fit.process = \"press\".");
        keys.Require(
            fit.CanSlide || !keys.Flag("press_off"),
            "press_off",
            $"fit.press_off needs the force curve, which is only for a shaft with no raised seat or groove.");
        input.Require(
            fit.Method != ContactMethod.SuperElement || (fit.Lower.Round is null && fit.Upper.Round is null),
            "contact.method",
            $"The direct super-element method closes every facing point, so it cannot find where a rounded edge lifts off. Use \"lagrange\".");
        input.Require(
            fit.Hub.Crown < 0.01 * Math.Min(fit.Shaft.Diameter, 10 * fit.Hub.Length),
            "hub.crown",
            $"The crown is {fit.Hub.Crown} mm, too much to treat as a change of interference. Bare lengths are mm: for micrometres write \"10 um\".");
        input.Require(
            fit.Friction == 0 || fit.Method != ContactMethod.SuperElement,
            "contact.method",
            $"The direct super-element method has no iteration to find stick and slip. Use \"lagrange\", or set fit.friction to 0.");
    }

    private static Func<double, double>? ReadProfile(Section keys, double half)
    {
        double[][] rows = keys.Rows("interference_profile");
        for (int i = 1; i < rows.Length; i++)
        {
            keys.Require(
                rows[i][0] > rows[i - 1][0],
                "interference_profile",
                $"The z of fit.interference_profile must rise, but {rows[i][0]} follows {rows[i - 1][0]}.");
        }

        // A profile may cover part of the bore, or all of it and more. One that lies to one side was measured from another origin.
        if (rows is [[var first, _], .., [var last, _]] && Math.Min(last, half) - Math.Max(first, -half) < 0.9 * Math.Min(last - first, 2 * half))
        {
            keys.Warn(
                "interference_profile",
                $"The profile runs from z = {first} to {last}, but the bore from {-half} to {half}: its z counts from the hub's middle.");
        }

        double[] places = Array.ConvertAll(rows, row => row[0]);
        return rows.Length == 0 ? null : z =>
        {
            int next = Array.BinarySearch(places, z) is var found && found >= 0 ? found : ~found;
            return next == 0 ? rows[0][1]
                : next == rows.Length ? rows[^1][1]
                : double.Lerp(rows[next - 1][1], rows[next][1], (z - places[next - 1]) / (places[next] - places[next - 1]));
        };
    }
}
