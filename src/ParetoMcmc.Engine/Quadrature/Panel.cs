using static ParetoMcmc.Engine.ChebyshevRule;

namespace ParetoMcmc.Engine;

/// <summary>A stretch of a line, with each term's integral and error. It is a gap, known only at its ends, until it is filled.</summary>
internal sealed class Panel
{
    private readonly double[]? values;
    private readonly Line?[]? inner;
    private readonly int width;

    /// <summary>A gap. Its error is all that it could hold if no term rises within it.</summary>
    public Panel(Integrand integrand, LineNode from, LineNode to)
    {
        (From, To) = (from, to);
        (Integrals, LogErrors) = (new LogNumber[integrand.Terms], new double[integrand.Terms]);
        double logLength = Math.Log(to.At - from.At);
        for (int term = 0; term < Integrals.Length; term++)
        {
            (LogNumber left, LogNumber right) = (from.Term(integrand, term), to.Term(integrand, term));
            LogErrors[term] = Math.Max(left.Log, right.Log) + logLength;
            Integrals[term] = term == 0 ? new(Math.Max(((left.Log + right.Log) / 2) + logLength, LogErrors[0] - 3)) : LogNumber.Zero;
        }
    }

    /// <summary>A panel with a node at each point of the rule.</summary>
    public Panel(Integrand integrand, LineNode[] nodes)
    {
        (From, To, width, IsRationed) = (nodes[0], nodes[^1], integrand.Width, integrand.IsRationed);
        (Integrals, LogErrors, LogDensities) = (new LogNumber[integrand.Terms], new double[integrand.Terms], new double[Size]);
        (values, inner) = (new double[Size * width], From.Inner is null ? null : new Line?[Size]);
        for (int j = 0; j < Size; j++)
        {
            LogDensities[j] = nodes[j].LogDensity;
            nodes[j].Values.CopyTo(values, j * width);
            inner?[j] = nodes[j].Inner;
        }

        Span<double> scaled = stackalloc double[Size];
        for (int term = 0; term < Integrals.Length; term++)
        {
            double unit = Scale(integrand, term, scaled) + Math.Log(HalfLength);
            Integrals[term] = LogNumber.Of(Integral(scaled), unit);
            LogErrors[term] = unit + Math.Log(Error(scaled).Error);
        }
    }

    public LineNode From { get; }

    public LineNode To { get; }

    /// <summary>Null in a gap.</summary>
    public double[]? LogDensities { get; }

    public LogNumber[] Integrals { get; }

    /// <summary>The errors of this panel's own rule, without those of its inner lines.</summary>
    public double[] LogErrors { get; }

    /// <summary>Whether it is the narrow gap that was left across a step.</summary>
    public bool HoldsStep { get; init; }

    /// <summary>Whether evaluations were running out when it was filled, so that its inner lines may be rough.</summary>
    public bool IsRationed { get; }

    /// <summary>What distribution functions have worked out of it.</summary>
    public PanelMass? Mass { get; set; }

    public bool IsGap => LogDensities is null;

    public bool IsInnermost => From.Inner is null;

    public double HalfLength => (To.At - From.At) / 2;

    public bool CanSplit => HalfLength > 1e-12 * Math.Max(Math.Abs(From.At), Math.Abs(To.At)) && HalfLength > 1e-290;

    /// <summary>The coordinate of a point of [-1, 1].</summary>
    public double At(double local) => From.At + (HalfLength * (1 + local));

    public Line InnerAt(int node) => inner![node]!;

    public double ValueAt(int node, int place) => values![(node * width) + place];

    public LineNode NodeAt(int node) => node switch
    {
        0 => From,
        Degree => To,
        _ => new(At(Nodes[node]), LogDensities![node], values.AsSpan(node * width, width).ToArray(), inner?[node]),
    };

    /// <summary>Writes a term at each node over its largest size, and returns the log of that.</summary>
    public double Scale(Integrand integrand, int term, Span<double> scaled)
    {
        Span<LogNumber> terms = stackalloc LogNumber[Size];
        double unit = double.NegativeInfinity;
        for (int j = 0; j < Size; j++)
        {
            terms[j] = inner?[j]!.Totals[term] ?? integrand.Term(term, LogDensities![j], values.AsSpan(j * width));
            unit = Math.Max(unit, terms[j].Log);
        }

        for (int j = 0; j < Size; j++)
        {
            scaled[j] = terms[j].In(unit);
        }

        return unit;
    }

    /// <summary>A term's error with those of the inner lines.</summary>
    public LogNumber WholeError(int term)
    {
        var error = new LogNumber(LogErrors[term]);
        for (int j = 0; inner is not null && j < Size; j++)
        {
            error += new LogNumber(inner[j]!.Errors[term].Log + Math.Log(Weights[j] * HalfLength));
        }

        return error;
    }
}
