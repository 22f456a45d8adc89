# gstat's side of bench_simulation.py, by the protocol of harness.py.
suppressMessages(library(gstat))
arguments <- commandArgs(TRUE)
setwd(arguments[1])
points <- read.table("points.txt", col.names = c("x", "y", "z"))
settings <- if (arguments[2] == "1") c(40, 10) else scan("settings.txt", quiet = TRUE)
axis <- (seq_len(settings[1]) - 0.5) * 100 / settings[1]
cells <- expand.grid(x = axis, y = axis)

work <- function() {
  set.seed(1)
  g <- gstat(NULL, "a", z ~ 1, ~x + y, points, model = vgm(0.2, "Exp", 10, 0.02), nmax = 32)
  fields <- predict(g, cells, nsim = settings[2], debug.level = 0)[-(1:2)]
  c(mean(colMeans(fields)), sd(fields[[2]] - fields[[1]]))
}

seconds <- c()
for (run in seq_len(as.integer(arguments[3]))) {
  seconds <- c(seconds, system.time(result <- work())[["elapsed"]])
  if (seconds[1] > 10) break
}
writeBin(result, "result.f64")
cat("\n[", paste(seconds, collapse = ","), "]\n", sep = "")
