using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using AxiFE.Materials;

namespace AxiFE.Elements;

/// <content>The stiffness matrix of the current cell.</content>
internal sealed partial class CellResponse
{
    /// <summary>
    /// The share of the elastic stiffness that a yielding point keeps in the tangent, so that a body that has yielded
    /// through but is held by contact can still be factored. The forces are exact, so it changes no converged result.
    /// </summary>
    private const double TangentFloor = 1e-7;

    /// <summary>The last matrix made, by rows of <see cref="CellValues.MaxDofs"/>.</summary>
    public double[] Matrix { get; } = new double[CellValues.MaxDofs * CellValues.MaxDofs];

    /// <summary>Makes <see cref="Matrix"/> the elastic stiffness of a cell.</summary>
    public void MakeElasticStiffness(Cell cell)
    {
        MoveTo(cell);
        var material = continuum.MaterialOf(cell);
        Tangent elastic = default;
        elastic.AddShear(material.ShearModulus);
        elastic.AddBulk(material.BulkModulus);
        Array.Fill(tangents, elastic);
        MakeMatrix();
    }

    /// <summary>Makes <see cref="Matrix"/> the symmetric part of the last response's tangent, less the elastic stiffness.</summary>
    public void MakeStiffnessChange()
    {
        for (int point = 0; point < Values.PointCount; point++)
        {
            ref var tangent = ref tangents[point];
            for (int row = 0; row < 4; row++)
            {
                for (int column = 0; column <= row; column++)
                {
                    tangent[(4 * row) + column] = tangent[(4 * column) + row] =
                        (1 - TangentFloor) / 2 * (tangent[(4 * row) + column] + tangent[(4 * column) + row]);
                }
            }
        }

        MakeMatrix();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MakeMatrix()
    {
        const int Points = CellValues.MaxPoints, Stride = CellValues.MaxDofs;
        int count = Values.PointCount, dofs = 2 * Values.NodeCount;
        double[] matrix = Matrix;

        // A cell has at most MaxDofs runs of MaxPoints strains, so these offsets stay within both arrays.
        ref var strains = ref Values.AllStrains[0];
        ref var stresses = ref weighted[0];
        for (int column = 0; column < dofs; column += 2)
        {
            for (int point = 0; point < count; point++)
            {
                Unsafe.Add(ref stresses, point) = Values.Volumes[point] * Times(ref tangents[point], Unsafe.Add(ref strains, (column * Points) + point));
                Unsafe.Add(ref stresses, Points + point) =
                    Values.Volumes[point] * Times(ref tangents[point], Unsafe.Add(ref strains, ((column + 1) * Points) + point));
            }

            // The block of two nodes takes one load for each multiplication.
            for (int row = column; row < dofs; row += 2)
            {
                ref var own = ref Unsafe.Add(ref strains, row * Points);
                Vector256<double> rr = default, rz = default, zr = default, zz = default;
                for (nint point = 0; point < count; point++)
                {
                    Vector256<double> radial = Unsafe.Add(ref own, point), axial = Unsafe.Add(ref own, Points + point);
                    Vector256<double> byRadial = Unsafe.Add(ref stresses, point), byAxial = Unsafe.Add(ref stresses, Points + point);
                    rr += radial * byRadial;
                    rz += radial * byAxial;
                    zr += axial * byRadial;
                    zz += axial * byAxial;
                }

                int below = (row * Stride) + column, above = (column * Stride) + row;
                matrix[below] = matrix[above] = Sum(rr);
                matrix[below + 1] = matrix[above + Stride] = Sum(rz);
                matrix[below + Stride] = matrix[above + 1] = Sum(zr);
                matrix[below + Stride + 1] = matrix[above + Stride + 1] = Sum(zz);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Sum(Vector256<double> lanes) => Vector128.Sum(lanes.GetLower() + lanes.GetUpper());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Times(ref Tangent tangent, Vector256<double> strain) =>
        (strain[0] * Vector256.LoadUnsafe(ref tangent[0], 0)) + (strain[1] * Vector256.LoadUnsafe(ref tangent[0], 4))
        + (strain[2] * Vector256.LoadUnsafe(ref tangent[0], 8)) + (strain[3] * Vector256.LoadUnsafe(ref tangent[0], 12));
}
