import { Book } from "./book.js";

const book = new Book();
book.place("sell", "s1", 101, 5);
book.place("sell", "s2", 100, 2);
book.place("sell", "s3", 101, 4);
console.log(book.place("buy", "b1", 99, 3), book.snapshot());
console.log(book.place("buy", "b2", 101, 8));
book.cancel("b1");
book.place("sell", "s4", 105, 1);
console.log(book.snapshot());
