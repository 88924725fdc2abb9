bought,sold
3,4
