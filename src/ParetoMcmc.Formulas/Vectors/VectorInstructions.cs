using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ParetoMcmc.Formulas;

/// <summary>Emits the operations of one width of vector, as calls of the runtime's intrinsics. Operands are on the stack.</summary>
internal sealed class VectorInstructions(ILGenerator il, int lanes)
{
    private const double TwoTo52 = 4503599627370496;

    private readonly Dictionary<string, MethodInfo> found = new(StringComparer.Ordinal);

    /// <summary>The doubles in the widest vector that this processor accelerates.</summary>
    public static int BestLanes => (Vector512.IsHardwareAccelerated, Vector256.IsHardwareAccelerated) switch
    {
        (true, _) => 8,
        (_, true) => 4,
        _ => 2,
    };

    public Type Vector { get; } = lanes switch
    {
        8 => typeof(Vector512<double>),
        4 => typeof(Vector256<double>),
        _ => typeof(Vector128<double>),
    };

    private Type Functions { get; } = lanes switch
    {
        8 => typeof(Vector512),
        4 => typeof(Vector256),
        _ => typeof(Vector128),
    };

    // Not inlined, since a method that asks about the processor cannot be compiled ahead of time.
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static bool HasExponentInstructions(int lanes) => lanes == 8 && Avx512F.IsSupported;

    public void Constant(double value)
    {
        il.Emit(OpCodes.Ldc_R8, value);
        Broadcast();
    }

    public void Broadcast() => Call("Create", typeof(double));

    /// <summary>Leaves a mask, with every bit of a lane set where the comparison holds.</summary>
    public void Compare(Op op) => Call(op switch
    {
        Op.Less => "LessThan",
        Op.LessOrEqual => "LessThanOrEqual",
        _ => "Equals",
    });

    /// <summary>Any operation that <see cref="Lowering"/> leaves. A choice takes a mask.</summary>
    public void Apply(Op op, int operands)
    {
        string? name = op switch
        {
            Op.Add or Op.Subtract or Op.Negate or Op.Sqrt or Op.Abs or Op.Floor or Op.Min or Op.Max => op.ToString(),
            Op.Multiply => "op_Multiply",
            Op.Divide => "op_Division",
            Op.MultiplyAdd => "MultiplyAddEstimate",
            Op.Select => "ConditionalSelect",
            _ => null,
        };
        if (name is not null)
        {
            Call(name);
        }
        else if (op is Op.Less or Op.LessOrEqual or Op.Equal)
        {
            Compare(op);
            WithConstant("BitwiseAnd", 1);
        }
        else if (op is Op.Scale or Op.Exponent or Op.Mantissa)
        {
            (HasExponentInstructions(lanes) ? (Action<Op>)ByAvx512 : ByBits)(op);
        }
        else
        {
            for (int unused = operands; unused < 3; unused++)
            {
                Constant(0);
            }

            il.Emit(OpCodes.Ldc_I4, (int)op);
            il.Emit(OpCodes.Call, typeof(VectorInstructions).GetMethod(nameof(LaneByLane))!.MakeGenericMethod(Vector));
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static T LaneByLane<T>(T a, T b, T c, Op op)
        where T : struct
    {
        for (int lane = 0; lane < Unsafe.SizeOf<T>() / sizeof(double); lane++)
        {
            ref double result = ref Unsafe.Add(ref Unsafe.As<T, double>(ref a), lane);
            result =
                ScalarMath.Apply(op, result, Unsafe.Add(ref Unsafe.As<T, double>(ref b), lane), Unsafe.Add(ref Unsafe.As<T, double>(ref c), lane));
        }

        return a;
    }

    private void ByAvx512(Op op)
    {
        if (op == Op.Mantissa)
        {
            // From 1 to 2, and NaN for a negative number.
            il.Emit(OpCodes.Ldc_I4, 0b1100);
        }

        il.Emit(OpCodes.Call, op switch
        {
            Op.Scale => typeof(Avx512F).GetMethod(nameof(Avx512F.Scale), [Vector, Vector])!,
            Op.Exponent => typeof(Avx512F).GetMethod(nameof(Avx512F.GetExponent), [Vector])!,
            _ => typeof(Avx512F).GetMethod(nameof(Avx512F.GetMantissa), [Vector, typeof(byte)])!,
        });
    }

    /// <summary>For positive normal numbers and exponents within their range.</summary>
    private void ByBits(Op op)
    {
        switch (op)
        {
            case Op.Scale:
                WithConstant("Add", Lowering.Shifter + 1023);
                Shift("op_LeftShift");
                Call("op_Multiply");
                break;
            case Op.Exponent:
                Shift("op_UnsignedRightShift");
                WithConstant("BitwiseOr", TwoTo52);
                WithConstant("Subtract", TwoTo52 + 1023);
                break;
            default:
                WithConstant("BitwiseAnd", BitConverter.UInt64BitsToDouble((1UL << 52) - 1));
                WithConstant("BitwiseOr", 1);
                break;
        }
    }

    private void Shift(string direction)
    {
        il.Emit(OpCodes.Ldc_I4, 52);
        il.Emit(OpCodes.Call, Vector.GetMethod(direction)!);
    }

    private void WithConstant(string name, double constant)
    {
        Constant(constant);
        Call(name);
    }

    private void Call(string name, Type? parameter = null)
    {
        if (!found.TryGetValue(name, out MethodInfo? method))
        {
            found[name] = method = name.StartsWith("op_", StringComparison.Ordinal)
                ? Vector.GetMethod(name, [Vector, Vector])!
                : Find(name, parameter ?? Vector);
        }

        il.Emit(OpCodes.Call, method);
    }

    private MethodInfo Find(string name, Type parameter)
    {
        MemberInfo[] overloads = Functions.GetMember(name, MemberTypes.Method, BindingFlags.Public | BindingFlags.Static | BindingFlags.DeclaredOnly);
        return overloads is [MethodInfo { IsGenericMethodDefinition: true } generic]
            ? generic.MakeGenericMethod(typeof(double))
            : (MethodInfo)Array.Find(overloads, overload => ((MethodInfo)overload).GetParameters()[0].ParameterType == parameter)!;
    }
}
