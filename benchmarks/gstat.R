# gstat's side of bench_kriging.py, by the protocol of harness.py.
suppressMessages(library(gstat))
arguments <- commandArgs(TRUE)
setwd(arguments[1])
points <- read.table("points.txt", col.names = c("x", "y", "z", "secondary"))
settings <- scan("settings.txt", quiet = TRUE)
side <- if (arguments[2] == "1") 40 else settings[1]
axis <- (seq_len(side) - 0.5) * 100 / side
cells <- expand.grid(x = axis, y = axis)

work <- function() {
  nearest <- if (settings[2] > 0) settings[2] else Inf
  g <- gstat(NULL, "a", z ~ 1, ~x + y, points[points$secondary == 0, ], model = vgm(0.2, "Exp", 10, 0.02), nmax = nearest)
  if (any(points$secondary == 1)) {
    g <- gstat(g, "b", z ~ 1, ~x + y, points[points$secondary == 1, ], model = vgm(29.3, "Exp", 10, 2))
    g <- gstat(g, c("a", "b"), model = vgm(-0.53 * sqrt(0.2 * 29.3), "Exp", 10, 0))
  }
  predict(g, cells, debug.level = 0)
}

seconds <- c()
for (run in seq_len(as.integer(arguments[3]))) {
  seconds <- c(seconds, system.time(result <- work())[["elapsed"]])
  if (seconds[1] > 10) break
}
writeBin(c(result$a.pred, result$a.var), "result.f64")
cat("\n[", paste(seconds, collapse = ","), "]\n", sep = "")
