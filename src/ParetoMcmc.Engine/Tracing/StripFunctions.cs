using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ParetoMcmc.Formulas;

namespace ParetoMcmc.Engine;

/// <summary>The functions of a graph on a strip of points. The target may be one of the operands.</summary>
internal static class StripFunctions
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Apply(Op op, ref Strip target, in Strip x, in Strip y)
    {
        switch (op)
        {
            case Op.Exp:
                target.SetExp(x);
                break;
            case Op.Log:
                target.SetLog(x);
                break;
            case Op.Log1p:
                Log1p(ref target, x);
                break;
            case Op.Log1pExp:
                Log1pExp(ref target, x);
                break;
            case Op.Abs or Op.Sqrt or Op.Min or Op.Max or Op.Less or Op.LessOrEqual:
                Simple(op, ref target, x, y);
                break;
            default:
                OneByOne(op, ref target, x, y);
                break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Simple(Op op, ref Strip target, in Strip x, in Strip y)
    {
        for (int v = 0; v < Strip.Vectors; v++)
        {
            target[v] = op switch
            {
                Op.Abs => Vector512.Abs(x[v]),
                Op.Max => Vector512.Max(x[v], y[v]),
                Op.Min => Vector512.Min(x[v], y[v]),
                Op.Sqrt => Vector512.Sqrt(x[v]),
                Op.Less => Vector512.LessThan(x[v], y[v]) & Vector512<double>.One,
                _ => Vector512.LessThanOrEqual(x[v], y[v]) & Vector512<double>.One,
            };
        }
    }

    /// <summary>Puts back what rounding took from 1 + x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Log1p(ref Strip target, in Strip x)
    {
        Vector512<double> one = Vector512<double>.One;
        for (int v = 0; v < Strip.Vectors; v++)
        {
            Vector512<double> sum = one + x[v], lost = (x[v] - (sum - one)) / sum;
            target[v] = Vector512.Log(sum) + (Vector512.LessThan(Vector512.Abs(x[v]), one) & lost);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Log1pExp(ref Strip target, in Strip x)
    {
        Strip rest = default;
        for (int v = 0; v < Strip.Vectors; v++)
        {
            rest[v] = -Vector512.Abs(x[v]);
        }

        rest.SetExpOrZero(rest);
        Log1p(ref rest, rest);
        for (int v = 0; v < Strip.Vectors; v++)
        {
            target[v] = Vector512.Max(x[v], Vector512<double>.Zero) + rest[v];
        }
    }

    private static void OneByOne(Op op, ref Strip target, in Strip x, in Strip y)
    {
        for (int point = 0; point < Strip.Length; point++)
        {
            target.Cells[point] = ScalarMath.Apply(op, x[point / 8][point % 8], y[point / 8][point % 8], 0);
        }
    }
}
