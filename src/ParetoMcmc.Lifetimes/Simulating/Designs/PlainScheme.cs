using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>A test that withdraws no unit. Its units may enter late, be lost, or be seen only at inspections.</summary>
internal sealed class PlainScheme : Scheme
{
    public override IReadOnlyList<string> ChosenBy => [];

    public override IReadOnlyList<(string Key, string[] Excludes)> Conflicts { get; } =
    [
        ("inspections", ["failures", "first_rank", "stop_time", "first_failure"]),
        ("first_rank", ["censor_time", "entry", "first_failure", "samples"]),
        ("entry", ["failures"]),
    ];

    public override string NameOf(TestPlan plan) => plan switch
    {
        { Inspections.Length: > 0 } => "a test with inspections",
        { CensorTime: not null } => "a randomly censored test",
        { FirstRank: > 1 } => "a doubly censored test",
        { StopTime: not null, Failures: not null } =>
            $"a hybrid test that ends at the {plan.Rule.Name} of its last planned failure and its stop time",
        { StopTime: not null } => "a Type I test",
        _ when plan.Failures < plan.Units => "a Type II test",
        _ => "a complete test",
    };

    public override Observation[] Run(TestPlan plan, UnitLifetime lifetime, double removalProbability, RandomStream random) =>
        Recording.Rows(plan, lifetime, plan.CensorTime, random);

    public override Sample Complete(TestPlan plan, Sample printed) =>
        new PrintedFailures(plan, new int[plan.Failures ?? plan.Units], printed).Complete();
}
