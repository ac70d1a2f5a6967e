using ParetoMcmc.Validation;

return ValidationCommand.Run(args, SuiteList.All, Console.Out, Console.Error);
