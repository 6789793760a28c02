ENV["LAB"] = "1"
