using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Cli.Tests;

public class ColumnTests
{
    [Theory]
    [InlineData("loss,event\n1,1\n2,0", "", "1 2+")]
    [InlineData("amount,censored\n1,0\n2,1", "", "1 2+")]
    [InlineData("value,failed\n1,TRUE\n2,no", "", "1 2+")]
    [InlineData("time,status\n1,1.0\n2,0.0", "", "1 2+")]
    [InlineData("time,status\n1,F\n2,S\n3,Failed\n4,censored\n5,right\n6,left", "", "1 2+ 3 4+ 5+ <6")]
    [InlineData("time,cens\n1,failed\n2,censored", "", "1 2+")]
    [InlineData("time,cens\n1,1\n2,0", "--column status=cens", "1 2+")]
    [InlineData("time,cens\n1,1\n2,0", "--column censored=cens", "1+ 2")]
    [InlineData("time,cens\n1,1\n2,0", "--failed-code 0", "1+ 2")]
    [InlineData("time,cens\n1,1\n2,0", "--ignore-column cens", "1 2")]
    [InlineData("time,status\n1,2\n2,1", "--failed-code 2 --censored-code 1", "1 2+")]
    [InlineData("time,state\n1,TX\n2,NY", "", "1 2")]
    [InlineData("time,status\n1+,0\n2+,", "", "1+ 2+")]
    [InlineData("loss,deductible,count\n5,1,2\n6,,0", "", "5x2@1 6x0")]
    [InlineData("lower,upper,entry\n,4,2\n3,3,\n3,5,1", "", "<4@2 3 3..5@1")]
    [InlineData("lower,upper,status\n3,3,0\n3,5,1\n4,,0", "", "3+ 3..5 4+")]
    [InlineData("from,to,n\n1,2,3", "--column lower=from --column upper=To --column count=3", "1..2x3")]
    [InlineData("time,loss\n1,2", "--column loss", "2")]
    [InlineData("Time, h\n10,5\n11,25", "--separator none", "10.5 11.25")]
    [InlineData("time,status,censored,lower,upper\n1,1,1,5,6", "--column time --column censored=censored", "1+")]
    [InlineData("loss,cap,deductible\n5,9,1\n9,9,1\n10,9,1\n20,,", "--column limit=cap", "5@1 9+@1 9+@1 20")]
    [InlineData("loss,limit\n5,9\n9,9", "", "5 9")]
    [InlineData("time,mode\n1,seal\n2,\n3,2024-01-05", "--column status=mode --censored-code ''", "1 2+ 3")]
    [InlineData("time,mode\n1,seal\n2,\n3,none", "--column status=mode --censored-code '' --censored-code none", "1 2+ 3+")]
    [InlineData("time,State F or S\n1,F\n2,S", "", "1 2+")]
    [InlineData("time,status\n1,failed\n2,In service", "", "1 2+")]
    [InlineData("time,removed\n1,2\n3,0", "", "1 1+x2 3")]
    [InlineData("time\n3\n4", "--units 6 --first-rank 2", "3 4 <3 4+x3")]
    [InlineData("time1,status1,time2,status2\n1,1,2,0", "--column time2 --column status=status2", "2+")]
    public void Headers_and_options_give_columns_their_roles(string file, string options, string rows) =>
        Assert.Equal(rows, Reading.Load(file, options).Rows());

    [Theory]
    [InlineData("time,cens\n1,1\n2,0", "", "--column status=cens", "--column censored=cens")]
    [InlineData("time,c\n1,1\n2,0", "", "--column status=c", "--column censored=c")]
    [InlineData("time,Status (1=censored)\n1,1\n2,0", "", "does not say which code")]
    [InlineData("time,is_censored\n1,1\n2,0", "", "does not say which code")]
    [InlineData("time,status\n1,1\n2,2", "", "row 3", "'2'", "--failed-code")]
    [InlineData("time,status\n1,T\n2,F", "", "row 2", "--failed-code")]
    [InlineData("time,status\n1,1\n2,", "", "row 3", "blank")]
    [InlineData("time,status\n1,2\n2,3", "--failed-code 2 --censored-code 1", "row 3", "neither")]
    [InlineData("time,status\n1,1\n,1", "", "row 3", "blank under 'time'")]
    [InlineData("time,status\n1+,1", "", "row 2", "contradicts")]
    [InlineData("time,status,censored\n1,1,0", "", "'status'", "'censored'", "--column")]
    [InlineData("time,loss\n1,2", "", "'time'", "'loss'", "--column")]
    [InlineData("time,lower,upper\n1,1,2", "", "could be the time")]
    [InlineData("x,x\n1,2", "--column x", "both named")]
    [InlineData("age,paid\n1,2", "", "--column NAME", "'age', 'paid'")]
    [InlineData("age,paid\n1,2", "--column cost", "no column 'cost'")]
    [InlineData("lower,count\n1,2", "", "go together")]
    [InlineData("lower,upper\n1,2\n5,-99", "", "row 3", "'-99'")]
    [InlineData("lower,upper\n3,2", "", "row 2", "above")]
    [InlineData("lower,upper\nNA,*", "", "row 2", "both open")]
    [InlineData("time,count\n1,2.5", "", "row 2", "whole number")]
    [InlineData("time,count\n1,-1", "", "row 2", "negative")]
    [InlineData("loss,deductible\n50,100", "", "row 2", "deductible 100")]
    [InlineData("loss (k$),deductible ($)\n500,100", "", "different units")]
    [InlineData("time,removed,removed_outliers\n1,1,2", "", "row 2", "2 outliers")]
    [InlineData("time,status,removed\n1,0,2", "", "row 2", "one failure")]
    [InlineData("time,mode\n1,seal\n2,\n3,none", "--column status=mode --censored-code ''", "row 4", "--censored-code none")]
    [InlineData("time,mode\n1,seal\n2,\n3,no failure found", "--column status=mode --censored-code ''", "row 4", "neither")]
    [InlineData("loss,cap\n5,0", "--column limit=cap", "row 2", "blank for none")]
    [InlineData("loss,cap,deductible\n5,2,3", "--column limit=cap", "row 2", "not above the deductible")]
    [InlineData("lower,upper,cap\n1,2,3", "--column limit=cap", "does not go with")]
    [InlineData("loss,cap\n5,9", "--column cap=limit", "no role 'cap'", "entry, limit")]
    [InlineData("time,removed\n5,2024-03-07", "", "row 2", "a date", "--ignore-column removed")]
    [InlineData("time,suspension time\n5,\n,7", "", "row 3", "still running needs its time")]
    [InlineData("time\n1\n2", "--units 1", "--units")]
    [InlineData("time1,time2\n1,2", "", "--model bivariate-pareto")]
    [InlineData("time,x\n1,2\n2,two", "--covariates x", "row 3", "--categorical x")]
    [InlineData("time,x\n1,2\n2,NA", "--covariates x", "row 3", "without a value")]
    [InlineData("time\n1", "--failed-code 2", "need a status column")]
    [InlineData("Time, h\n10,5\n11,25", "", "--separator none")]
    [InlineData("time,x\n1,2", "--covariates y", "no column 'y'")]
    public void A_doubtful_column_is_refused_with_its_remedy(string file, string options, params string[] phrases) =>
        Reading.IsRefused(() => Reading.Load(file, options), phrases);

    [Theory]
    [InlineData("0", "0")]
    [InlineData("", "")]
    [InlineData("NA", "NA")]
    [InlineData("*", "*")]
    [InlineData("-Inf", "Inf")]
    [InlineData("Inf", "∞")]
    public void Every_spelling_of_an_open_end_gives_the_same_rows(string below, string above) =>
        Assert.Equal("<1x20 1..3x8 3..4x0 3+x2", Reading.Load($"lower,upper,count\n{below},1,20\n1,3,8\n3,4,0\n3,{above},2\n").Rows());

    [Theory]
    [InlineData("time,Zensiert\n1,0\n2,1", "--column status=Zensiert")]
    [InlineData("loss,policy limit\n100,500\n500,500\n200,-99", "reached its limit")]
    [InlineData("about 5\n6\n7", "taken for the header")]
    [InlineData("time,freq\n1,5\n2,3", "--column count=freq")]
    [InlineData("time,Failure mode\n1,seal\n2,", "--column 'status=Failure mode' --censored-code ''")]
    [InlineData("time,Suspended on\n1,\n2,2024-01-05", "filled in 1 row")]
    [InlineData("time,remarks\n1,leak\n2,Still running", "Row 3 says 'Still running'")]
    [InlineData("loss,Deckung\n5,9\n9,9\n9,9\n20,20\n3,", "--column limit=Deckung")]
    [InlineData("loss,Selbstbehalt\n5,2\n9,3", "--column entry=Selbstbehalt")]
    public void A_column_that_may_be_misunderstood_gets_a_warning(string file, string remedy) =>
        Assert.Contains(remedy, Assert.Single(Reading.Load(file).Warnings));

    [Theory]
    [InlineData("time,Failure mode\n1,seal\n2,shaft", "")]
    [InlineData("time,Failure mode\n1,seal\n2+,", "")]
    [InlineData("time,Failure mode\n1,seal\n2,", "--ignore-column 'Failure mode'")]
    [InlineData("time,model\n1,P200\n2,", "")]
    [InlineData("loss,copy\n9,9\n9,9\n9,9", "")]
    [InlineData("loss,reserve\n9,9\n9,9\n9,9\n5,6\n7,6", "")]
    [InlineData("loss,policy limit\n5,9\n9,9", "--column 'limit=policy limit'")]
    [InlineData("loss\n1.200,50\n3,5", "--separator none --quantity 'layer_cost(100000, 2.5e5)' --quantity 'quantile(0.900)'")]
    [InlineData("loss\n1200.50\n3.5", "--quantity 'survival(1.500)'")]
    public void A_file_with_no_cause_for_doubt_gets_no_warning(string file, string options) => Assert.Empty(Reading.Load(file, options).Warnings);

    [Theory]
    [InlineData("loss;line\n1.200,50;A\n3,5;B", "--quantity 'layer_cost(100.000, 500.000)'", "write 100000")]
    [InlineData("paid,deductible\n500,100", "--column paid", "the whole loss")]
    public void An_option_that_may_be_misunderstood_gets_a_warning(string file, string options, string remedy) =>
        Assert.Contains(remedy, Assert.Single(Reading.Load(file, options).Warnings));

    [Fact]
    public void Covariates_are_numbers_or_sorted_categories()
    {
        IReadOnlyList<Covariate> read = Reading.Load(
            "time;Load (kN);plant;line;removed\n1;-1,5;west;10;2\n2;3;east;9;0\n", "--covariates load,plant --group line").Problem.Sample.Covariates;
        Assert.Equal(["load", "plant", "line"], read.Select(column => column.Name));
        Assert.Equal([-1.5, -1.5, 3], read[0].Values);
        Assert.Null(read[0].Levels);
        Assert.Equal(["east", "west"], read[1].Levels!);
        Assert.Equal([1, 1, 0], read[1].Values);
        Assert.Equal(["9", "10"], read[2].Levels!);
    }

    [Theory]
    [InlineData("North", "NORTH", true)]
    [InlineData("North", "North.", true)]
    [InlineData("North", "Ｎorth", true)]
    [InlineData("Süd", "Su\u0308d", true)]
    [InlineData("A+", "A-", false)]
    [InlineData("東京", "大阪", false)]
    public void Categories_that_look_alike_get_a_warning(string one, string other, bool warned) =>
        Assert.Equal(warned, Reading.Load($"time,site\n1,{one}\n2,{other}\n", "--group site").Warnings.Count > 0);

    [Fact]
    public void Pairs_are_read_with_their_rows_and_counted_by_member()
    {
        DataAccount loaded = Reading.Load("Time 1,Status 1,Time 2,count\n1,1,2+,3\n4,0,5,1\n", "--model bivariate-pareto");
        Assert.Equal([new Pair(1, true, 2, false, 3, 2), new Pair(4, false, 5, true, 1, 3)], loaded.Problem.Pairs);
        Assert.Equal("8 units in 4 pairs: 4 failed, 4 right-censored", loaded.UnitsInWords);
        Reading.IsRefused(() => Reading.Load("time1,cens1,time2,cens2\n1,1,2,0\n", "--model bivariate-pareto"), "--column status1=cens1");
    }
}
