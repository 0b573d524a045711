using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace AxiFE.Elements;

/// <summary>
/// The kinematics of one cell at a time: for each displacement and integration point, the strain (rr, zz, θθ,
/// engineering rz) that a unit of it causes. One instance is one worker's scratch.
/// </summary>
internal sealed class CellValues(Continuum continuum)
{
    public const int MaxNodes = 9;
    public const int MaxDofs = 2 * MaxNodes;
    public const int MaxPoints = 12;

    private readonly int[] nodes = new int[MaxNodes];
    private readonly Vector256<double>[] strains = new Vector256<double>[MaxDofs * MaxPoints];
    private readonly Point[] corners = new Point[MaxNodes];
    private readonly Point[] gradients = new Point[MaxNodes];

    /// <summary>At each point, the cell's orthonormal pressure functions: one, or three for quadratic elements.</summary>
    private readonly Vector256<double>[] pressureBasis = new Vector256<double>[MaxPoints];
    private readonly double[] dilatation = new double[MaxPoints];
    private Cell cell;
    private double kept;

    public int NodeCount { get; private set; }

    public int PointCount { get; private set; }

    public int PointsPerElement { get; private set; }

    public ReadOnlySpan<int> Nodes => nodes.AsSpan(0, NodeCount);

    public Point[] Positions { get; } = new Point[MaxPoints];

    public double[] Volumes { get; } = new double[MaxPoints];

    /// <summary>The strain at each point from a unit of one displacement: 2 × local node + direction.</summary>
    public ReadOnlySpan<Vector256<double>> Strains(int dof) => strains.AsSpan(dof * MaxPoints, PointCount);

    /// <summary>The same for every displacement, in runs of <see cref="MaxPoints"/>.</summary>
    public Vector256<double>[] AllStrains => strains;

    public int ElementAt(int point) => point < PointsPerElement ? cell.Element : cell.Partner;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MoveTo(Cell next)
    {
        cell = next;
        NodeCount = continuum.NodesOf(cell, nodes);
        var reference = ReferenceElement.Of(continuum.Mesh, cell.Element);
        PointsPerElement = reference.PointCount;
        PointCount = cell.Partner < 0 ? PointsPerElement : 2 * PointsPerElement;
        if (cell.Partner >= 0)
        {
            Array.Clear(strains);
        }

        for (int first = 0; first < PointCount; first += PointsPerElement)
        {
            var own = continuum.Mesh.Nodes(ElementAt(first));
            for (int i = 0; i < own.Length; i++)
            {
                corners[i] = continuum.Mesh.Points[own[i]];
            }

            for (int local = 0; local < PointsPerElement; local++)
            {
                int point = first + local;
                (Positions[point], Volumes[point]) = reference.Map(local, corners, gradients);
                var shape = reference.Values(local);
                var hoop = Vector256.Create(0, 0, 1 / Positions[point].R, 0);
                for (int i = 0; i < shape.Length; i++)
                {
                    int at = (2 * (first == 0 ? i : Nodes.IndexOf(own[i])) * MaxPoints) + point;
                    var gradient = Unsafe.As<Point, Vector128<double>>(ref gradients[i]).ToVector256();
                    strains[at] = Vector256.Shuffle(gradient, Vector256.Create(0L, 2, 2, 1)) + (shape[i] * hoop);
                    strains[at + MaxPoints] = Vector256.Shuffle(gradient, Vector256.Create(2L, 1, 2, 0));
                }
            }
        }

        kept = continuum.Mesh.IsReduced(cell.Element) ? 1 : Continuum.KeptDilatation(continuum.MaterialOf(cell));
        if (kept < 1)
        {
            RelaxDilatation();
        }
    }

    /// <summary>A nodal field at a point. Linear elements take their mean, as their strain cannot follow a gradient of thermal strain.</summary>
    public double Interpolate(double[] nodal, int point)
    {
        var shape = continuum.Mesh.Shape(cell.Element);
        var own = continuum.Mesh.Nodes(ElementAt(point));
        var weights = ReferenceElement.Of(continuum.Mesh, cell.Element).Values(point % PointsPerElement);
        bool mean = !shape.IsQuadratic();
        double first = nodal[own[0]], change = 0;
        for (int i = 1; i < own.Length; i++)
        {
            change += (mean ? 1.0 / own.Length : weights[i]) * (nodal[own[i]] - first);
        }

        return first + change;
    }

    /// <summary>Treats a volume strain at the points as the cell's own is treated.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Relax(double[] values)
    {
        if (kept == 1)
        {
            return;
        }

        var moments = Vector256<double>.Zero;
        for (int point = 0; point < PointCount; point++)
        {
            moments += Volumes[point] * values[point] * pressureBasis[point];
        }

        for (int point = 0; point < PointCount; point++)
        {
            values[point] = (kept * values[point]) + ((1 - kept) * Vector256.Dot(moments, pressureBasis[point]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RelaxDilatation()
    {
        MakePressureBasis();
        var normal = Vector256.Create(1.0, 1, 1, 0);
        Span<double> own = stackalloc double[MaxPoints];
        for (int dof = 0; dof < 2 * NodeCount; dof++)
        {
            var row = strains.AsSpan(dof * MaxPoints, PointCount);
            for (int point = 0; point < row.Length; point++)
            {
                dilatation[point] = own[point] = row[point][0] + row[point][1] + row[point][2];
            }

            Relax(dilatation);
            for (int point = 0; point < row.Length; point++)
            {
                row[point] += (dilatation[point] - own[point]) * (1.0 / 3) * normal;
            }
        }
    }

    /// <summary>Gram-Schmidt on 1, r and z, in the volume's inner product.</summary>
    private void MakePressureBasis()
    {
        int count = continuum.Mesh.Shape(cell.Element).IsQuadratic() ? 3 : 1;
        Span<double> basis = stackalloc double[3 * MaxPoints];
        for (int function = 0; function < count; function++)
        {
            var values = basis.Slice(function * MaxPoints, PointCount);
            for (int point = 0; point < PointCount; point++)
            {
                values[point] = function == 0 ? 1 : (Positions[point] - Positions[0])[(Direction)(function - 1)];
            }

            for (int other = 0; other <= function; other++)
            {
                var earlier = basis.Slice(other * MaxPoints, PointCount);
                double product = 0;
                for (int point = 0; point < PointCount; point++)
                {
                    product += Volumes[point] * values[point] * earlier[point];
                }

                double share = other == function ? 1 / Math.Sqrt(product) : product;
                for (int point = 0; point < PointCount; point++)
                {
                    values[point] = other == function ? share * values[point] : values[point] - (share * earlier[point]);
                }
            }
        }

        for (int point = 0; point < PointCount; point++)
        {
            pressureBasis[point] = Vector256.Create(basis[point], basis[MaxPoints + point], basis[(2 * MaxPoints) + point], 0);
        }
    }
}
