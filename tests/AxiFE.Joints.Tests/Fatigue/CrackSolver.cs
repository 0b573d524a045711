using AxiFE.LinearAlgebra;
using AxiFE.Solving;
using MathNet.Numerics.LinearAlgebra;

namespace AxiFE.Joints.Tests;

/// <summary>A <see cref="CrackMesh"/> on the kernel's sparse solver, which is fast enough to make the table of reference solutions.</summary>
internal sealed class CrackSolver
{
    /// <summary>The weight of each of the 27 Gauss points, and the parent derivatives of the twenty shape functions there.</summary>
    private static readonly (double Weight, double[][] Derivatives)[] Points =
    [
        .. from u in CrackMesh.Gauss
           from v in CrackMesh.Gauss
           from w in CrackMesh.Gauss
           select (u.Weight * v.Weight * w.Weight, Array.ConvertAll(CrackMesh.BrickNodes, node => Gradient(node, [u.At, v.At, w.At]))),
    ];

    private readonly CrackMesh mesh;
    private readonly int[] equations;
    private readonly SparseFactor factor;

    public CrackSolver(CrackMesh mesh)
    {
        this.mesh = mesh;
        var places = new List<Point>();
        equations = new int[3 * mesh.Nodes.Count];
        for (int i = 0; i < equations.Length; i++)
        {
            var node = mesh.Nodes[i / 3];
            equations[i] = mesh.IsHeld(node, i % 3) ? -1 : places.Count;
            places.AddRange(equations[i] < 0 ? [] : [new Point(node.Ring, node.Plane)]);
        }

        var members = new List<int>();
        int[] starts = [0, .. mesh.Bricks.Select(brick =>
        {
            members.AddRange(brick.Distinct().Order().SelectMany(node => equations[(3 * node)..((3 * node) + 3)]).Where(equation => equation >= 0));
            return members.Count;
        })];
        var pattern = CliquePattern.Of(new Adjacency(starts, [.. members]), places.Count);
        double[] values = new double[pattern.EntryCount];
        double[][] positions = [.. mesh.Nodes.Select(mesh.Position)];
        mesh.Bricks.ForEach(brick => Assemble(brick, positions, pattern, values));
        factor = SparseFactor.Analyze(pattern, [.. places], 0, SparseSolver.Multifrontal, 1);
        Assert.True(factor.TryFactor(values));
    }

    /// <summary>The stress intensity by parametric angle under a pressure on the faces.</summary>
    public Func<double, double> Solve(Func<double, double, double> pressure)
    {
        var x = new double[factor.Pattern.Size];
        foreach (var (node, force) in mesh.Forces(pressure).Where(force => equations[(3 * force.Key) + 1] >= 0))
        {
            x[equations[(3 * node) + 1]] = force;
        }

        factor.Condense(x);
        factor.Recover(x);
        return angle => mesh.Intensity(angle, node => x[equations[(3 * node) + 1]]);
    }

    /// <summary>The shape functions are quadratic in each coordinate, so central differences are exact.</summary>
    private static double[] Gradient(int[] node, double[] at)
    {
        double Shape(int moved, double by)
        {
            double product = 1, sum = -2;
            for (int k = 0; k < 3; k++)
            {
                double x = at[k] + (k == moved ? by : 0);
                product *= node[k] == 1 ? 1 - (x * x) : (1 + ((node[k] - 1) * x)) / 2;
                sum += (node[k] - 1) * x;
            }

            return node.Contains(1) ? product : product * sum;
        }

        return [.. Enumerable.Range(0, 3).Select(k => Shape(k, 0.5) - Shape(k, -0.5))];
    }

    private void Assemble(int[] brick, double[][] positions, SymmetricPattern pattern, double[] values)
    {
        const double Shear = CrackMesh.Young / (2 * (1 + CrackMesh.Poisson)), Lame = 2 * Shear * CrackMesh.Poisson / (1 - (2 * CrackMesh.Poisson));

        // Row 3 n + i holds the derivative of node n's function along i at each Gauss point, times the root of that point's volume.
        var gradients = new double[60 * Points.Length];
        for (int point = 0; point < Points.Length; point++)
        {
            var (weight, parent) = Points[point];
            var jacobian = Matrix<double>.Build.Dense(3, 3, (i, k) => Enumerable.Range(0, 20).Sum(n => positions[brick[n]][i] * parent[n][k]));
            double[] inverse = jacobian.Inverse().AsColumnMajorArray();
            double root = Math.Sqrt(weight * Math.Abs(jacobian.Determinant()));
            for (int row = 0; row < 60; row++)
            {
                gradients[(Points.Length * row) + point] = root * Vectors.Dot(parent[row / 3], inverse.AsSpan(3 * (row % 3), 3));
            }
        }

        double Integral(int first, int second) =>
            Vectors.Dot(gradients.AsSpan(Points.Length * first, Points.Length), gradients.AsSpan(Points.Length * second, Points.Length));
        for (int p = 0; p < 60; p++)
        {
            int column = equations[(3 * brick[p / 3]) + (p % 3)];
            for (int q = 0; q < 60 && column >= 0; q++)
            {
                int row = equations[(3 * brick[q / 3]) + (q % 3)], i = p % 3, j = q % 3;
                if (row >= column)
                {
                    double same = i == j ? Integral(p - i, q - j) + Integral(p - i + 1, q - j + 1) + Integral(p - i + 2, q - j + 2) : 0;
                    values[pattern.ColumnStarts[column] + pattern.RowsOf(column)
                        .BinarySearch(row)] += (Lame * Integral(p, q)) + (Shear * (Integral(p - i + j, q - j + i) + same));
                }
            }
        }
    }
}
