Route #1: 10 7 8 5 2 15
Route #2: 3 14 9 12 4
Route #3: 13 1 11 6
Cost 499
