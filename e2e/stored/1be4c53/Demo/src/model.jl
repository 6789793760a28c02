growth(rate) = 2rate
