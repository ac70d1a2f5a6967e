namespace ParetoMcmc.Formulas;

/// <summary>What a node computes from its operands a, b and c. <see cref="ScalarMath.Apply"/> defines each.</summary>
internal enum Op
{
    Constant,

    /// <summary>A piece of text, as its code in the graph.</summary>
    Text,
    Input,
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,

    /// <summary>a b, but 0 wherever a is 0, whatever b is. It keeps a branch that was not taken out of a gradient.</summary>
    Gate,
    Pow,
    Sqrt,
    Abs,
    Sign,
    Floor,
    Min,
    Max,
    Less,
    LessOrEqual,
    Equal,

    /// <summary>b where a is not 0, and c where it is.</summary>
    Select,
    Exp,
    Expm1,
    Log,
    Log10,
    Log1p,

    /// <summary>log(1 - exp(a)).</summary>
    Log1mExp,

    /// <summary>log(1 + exp(a)).</summary>
    Log1pExp,
    Sin,
    Cos,
    Atan,
    Tanh,
    Asinh,
    LogGamma,

    /// <summary>Derivative number b of the digamma function at a.</summary>
    Polygamma,

    /// <summary>The log of the normal CDF.</summary>
    LogPhi,

    /// <summary>The normal quantile of the probability exp(a).</summary>
    NormalQuantileOfLog,
    Erf,

    /// <summary>log P(a, exp(b)). Taking the log of x keeps an x that would underflow.</summary>
    LogGammaLower,
    LogGammaLowerByShape,

    /// <summary>log Q(a, exp(b)).</summary>
    LogGammaUpper,
    LogGammaUpperByShape,

    /// <summary>log I_x(a, b), where c is the logit of x, which keeps both x and 1 - x.</summary>
    LogBetaLower,
    LogBetaLowerByA,
    LogBetaLowerByB,

    // Vector code builds the functions above from the rest.

    /// <summary>a b + c.</summary>
    MultiplyAdd,

    /// <summary>a 2^b, for a whole b.</summary>
    Scale,

    /// <summary>The binary exponent of a, which is infinite for 0 and for infinity.</summary>
    Exponent,

    /// <summary>a without its exponent, from 1 to 2; undefined for a negative a.</summary>
    Mantissa,
}
