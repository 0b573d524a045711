using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace AxiFE.Elements;

/// <summary>A shape's functions tabulated at its integration points.</summary>
internal sealed class ReferenceElement
{
    private static readonly ReferenceElement?[] All = new ReferenceElement?[ElementShapes.All.Length];
    private static ReferenceElement? reduced;

    private readonly double[] weights;
    private readonly double[] values;
    private readonly double[] dXi;
    private readonly double[] dEta;
    private readonly double[] extrapolation;

    private ReferenceElement(ElementShape shape, (double Xi, double Eta, double Weight)[] rule)
    {
        NodeCount = shape.NodeCount();
        PointCount = rule.Length;
        weights = new double[PointCount];
        values = new double[PointCount * NodeCount];
        dXi = new double[values.Length];
        dEta = new double[values.Length];
        extrapolation = new double[values.Length];
        for (int point = 0; point < PointCount; point++)
        {
            for (int node = 0; node < NodeCount; node++)
            {
                // The kernel of the least-squares projection onto the corner functions.
                var ((x, y), (xi, eta, weight)) = (ShapeFunctions.NodePosition(shape, node), rule[point]);
                extrapolation[(node * PointCount) + point] = weight * (shape.CornerCount() == 3
                    ? (24 * (((1 - x - y) * (1 - xi - eta)) + (x * xi) + (y * eta))) - 6
                    : (1 + (3 * x * xi)) * (1 + (3 * y * eta)) / 4);
            }

            weights[point] = rule[point].Weight;
            int at = point * NodeCount;
            ShapeFunctions.Evaluate(shape, rule[point].Xi, rule[point].Eta, values.AsSpan(at), dXi.AsSpan(at), dEta.AsSpan(at));
        }
    }

    public int NodeCount { get; }

    public int PointCount { get; }

    public static ReferenceElement Of(ElementShape shape) => All[(int)shape] ??= new ReferenceElement(shape, shape.Definition().Rule);

    /// <summary>The rule that an element of a mesh is integrated with.</summary>
    public static ReferenceElement Of(Mesh mesh, int element) =>
        mesh.IsReduced(element) ? reduced ??= new ReferenceElement(ElementShape.Quad8, Quadrature.Square4()) : Of(mesh.Shape(element));

    public ReadOnlySpan<double> Values(int point) => values.AsSpan(point * NodeCount, NodeCount);

    /// <summary>The weight of each integration point's value in the value at a node.</summary>
    public ReadOnlySpan<double> Extrapolation(int node) => extrapolation.AsSpan(node * PointCount, PointCount);

    /// <summary>The derivatives of position along the two parent coordinates.</summary>
    public (Point AlongXi, Point AlongEta) Tangents(int point, ReadOnlySpan<Point> nodes)
    {
        var (_, alongXi, alongEta) = Locate(point, nodes);
        return (alongXi, alongEta);
    }

    /// <summary>
    /// Maps an integration point to the section: its position, the volume of the whole ring that it stands for, and
    /// the gradient of each shape function.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Point Position, double Volume) Map(int point, ReadOnlySpan<Point> nodes, Span<Point> gradients)
    {
        var (position, alongXi, alongEta) = Locate(point, nodes);
        double jacobian = alongXi.Cross(alongEta);
        double inverse = 1 / jacobian;
        Vector128<double> ofXi = inverse * Vector128.Create(alongEta.Z, -alongEta.R), ofEta = inverse * Vector128.Create(-alongXi.Z, alongXi.R);
        var packed = MemoryMarshal.Cast<Point, Vector128<double>>(gradients[..NodeCount]);
        ReadOnlySpan<double> byXi = dXi.AsSpan(point * NodeCount, packed.Length), byEta = dEta.AsSpan(point * NodeCount, packed.Length);
        for (int node = 0; node < packed.Length; node++)
        {
            packed[node] = (byXi[node] * ofXi) + (byEta[node] * ofEta);
        }

        return (position, Circumference(position.R) * jacobian * weights[point]);
    }

    /// <summary>The weight that turns every section integral into one over the whole ring.</summary>
    public static double Circumference(double radius) => 2 * Math.PI * radius;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (Point Position, Point AlongXi, Point AlongEta) Locate(int point, ReadOnlySpan<Point> nodes)
    {
        var packed = MemoryMarshal.Cast<Point, Vector128<double>>(nodes[..NodeCount]);
        int at = point * NodeCount;
        ReadOnlySpan<double> shape = values.AsSpan(at, packed.Length), byXi = dXi.AsSpan(at, packed.Length), byEta = dEta.AsSpan(at, packed.Length);
        Vector128<double> first = packed[0], position = default, alongXi = default, alongEta = default;
        for (int node = 0; node < packed.Length; node++)
        {
            // Differences keep their digits in an element that is a ten-millionth of its radius.
            var offset = packed[node] - first;
            position += shape[node] * packed[node];
            alongXi += byXi[node] * offset;
            alongEta += byEta[node] * offset;
        }

        return (new(position[0], position[1]), new(alongXi[0], alongXi[1]), new(alongEta[0], alongEta[1]));
    }
}
