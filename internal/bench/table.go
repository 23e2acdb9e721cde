package main

import (
	"fmt"
	"strings"
	"time"
)

func printHeader(title string, columns ...any) {
	fmt.Printf("\n### %s\n\n", title)
	printRow(columns...)
	fmt.Println(strings.Repeat("|---", len(columns)) + "|")
}

func printRow(cells ...any) {
	for _, cell := range cells {
		if d, ok := cell.(time.Duration); ok {
			cell = fmt.Sprintf("%.3f s", d.Seconds())
		}
		fmt.Print("| ", cell, " ")
	}
	fmt.Println("|")
}
