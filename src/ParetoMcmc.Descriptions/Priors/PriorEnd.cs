namespace ParetoMcmc.Descriptions;

/// <summary>
/// How a density behaves at an end of its range: as |x|^Power exp(-Rate |x|) at an infinite end, and as
/// d^Power exp(-Rate / d) at a distance d from a finite one. An infinite power stands for a fall faster than any power
/// (the lognormal), and an infinite rate for one faster than any exponential (the normal).
/// </summary>
internal readonly record struct PriorEnd(double At, double Power = 0, double Rate = 0)
{
    /// <summary>Whether the density has a finite integral near this end, after multiplying it by a function of the same form.</summary>
    public bool Integrable(double power = 0, double rate = 0) =>
        Rate + rate != 0 ? Rate + rate > 0
        : double.IsInfinity(At) ? Power + power < -1
        : Power + power > -1;

    public PriorEnd Times(double power, double rate = 0) => new(At, Power + power, Rate + rate);
}

/// <summary>The density x^(Shape - 1) exp(-Rate x). Jeffreys' prior is (0, 0), and a flat one (1, 0).</summary>
internal readonly record struct GammaKernel(double Shape, double Rate);
