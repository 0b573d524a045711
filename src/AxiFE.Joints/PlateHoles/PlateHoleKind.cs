namespace AxiFE.Joints;

/// <summary>The keys of <c>kind = "plate-hole"</c>.</summary>
internal sealed class PlateHoleKind : Kind
{
    public override string Name => "plate-hole";

    public override string Summary => "A hole in a plate that may yield, under pressure, a shrunk or pressed pin, or a mandrel.";

    public override Case Read(Section input)
    {
        var table = input.Table("plate");
        var material = table.Material();
        var plate = table.At("outer_diameter", () =>
            new AnnularPlate(table.Number("hole_diameter"), table.Number("outer_diameter"), table.Number("thickness"), material.Material)
            {
                ProofStress = material.ProofStress(),
            });
        var pin = input.OptionalTable("pin");
        input.Require(pin is null || !input.Has("load.pressure"), "load.pressure", $"The hole has both load.pressure and a [pin]. Keep one of them.");
        input.Require(
            pin is not null || input.Has("load.pressure") || input.Has("load.remote_stress"),
            "load",
            $"Nothing loads the plate. Give load.pressure, load.remote_stress or a [pin].");
        var hole = (pin?.PinIn(plate) ?? new PlateHole(plate, input.OptionalNumber("load.pressure") ?? 0)) with
        {
            Unload = input.Flag("load.unload"),
            Refinement = input.Refinement(),
            Contact = input.Table("contact").ContactSettings(),
        };
        input.Require(
            !hole.Travels || hole.Contact.Method != ContactMethod.SuperElement,
            "contact.method",
            $"The super-element method closes every facing point, so a pin cannot travel under it. Use lagrange, or pin.process = \"shrink\".");
        return new PlateHoleCase(hole, material.Yield, input.WantsFiniteElements()) { Remote = RemoteStress.Read(input, material.Yield) };
    }

    protected override IReadOnlyList<Key> DefineKeys() =>
    [
        MaterialKeys.Materials,
        Key.Table(
            "plate",
            "The plate.",
            Key.Number("hole_diameter", Dimension.Length, "The diameter of the hole.").Positive(),
            Key.Number("outer_diameter", Dimension.Length, "The outer diameter.").Positive(),
            Key.Number("thickness", Dimension.Length, "The thickness.").Positive(),
            MaterialKeys.Reference()),
        PinKeys.Table,
        Key.Table(
            "load",
            "The loads.",
            Key.Number("pressure", Dimension.Stress, "A uniform pressure in the hole, in place of a pin.").NotNegative().Optional(),
            Key.Flag("unload", "Takes the pressure or the pin away in a last step, to leave the residual stresses.").Default(false),
            Key.Number("remote_stress", Dimension.Stress, "Tension in one direction, far from the hole.").Optional()),
        PinKeys.Analysis(),
        CommonKeys.Contact(),
        SpatialSettings.Keys,
        CommonKeys.Mesh(),
    ];
}
