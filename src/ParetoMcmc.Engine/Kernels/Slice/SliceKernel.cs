namespace ParetoMcmc.Engine;

/// <summary>Slice sampling along the axes of a covariance learnt in warm-up (Tibbits, Groendyke, Haran and Liechty, 2014).</summary>
internal sealed class SliceKernel : TransitionKernel
{
    public override string Name => "slice";

    public override ChainKernel Start(KernelContext context)
    {
        var geometry = new Geometry(context.Scales);
        var slice = new SliceTransition(context, geometry);
        return new(slice, new Tuner(slice, geometry));
    }

    /// <summary>Each width follows a running mean of the jumps on its axis.</summary>
    private sealed class Tuner(SliceTransition slice, Geometry geometry) : Adaptation
    {
        private readonly CovarianceAdapter covariance = new(geometry);
        private int sweepsOnTheseAxes;

        public override void Observe(StepOutcome outcome, WarmupPhase phase)
        {
            double weight = Math.Max(0.02, 1.0 / (++sweepsOnTheseAxes + 3));
            double[] widths = slice.Widths;
            for (int axis = 0; axis < widths.Length; axis++)
            {
                widths[axis] += weight * ((SliceTransition.WidthPerJump * Math.Abs(slice.Jumps[axis])) - widths[axis]);
            }

            if (covariance.Observe(slice.Position, phase))
            {
                slice.ResetWidths();
                sweepsOnTheseAxes = 0;
            }
        }

        public override void Finish() => slice.Centre = covariance.Centre;
    }
}
