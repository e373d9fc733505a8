"""Read, evaluate and print expression trees."""
