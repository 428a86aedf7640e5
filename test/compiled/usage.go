// Uses the types of shop.yaml as a program would. Each package was generated with other options.
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/netip"
	"time"

	"exam/made"
	"exam/mapped"
	"exam/plain"
	"exam/spelled"
)

func show(value any) {
	data, err := json.Marshal(value)
	fmt.Println(string(data), err)
}

func main() {
	order := plain.Order{CustomerID: "c"}
	var _ *time.Time = order.PlacedAt
	var _ *int64 = order.ID
	show(order)
	order.Note.Null = true
	order.Labels = []string{}
	show(order)

	status := plain.Status("lost")
	order.Status, order.Payment, order.Lines = &status, &plain.Payment{}, []plain.Line{{Quantity: 0}}
	var invalid *plain.ValidationError
	if errors.As(order.Validate(), &invalid) {
		for _, issue := range invalid.Issues {
			fmt.Println(issue.Path...)
		}
	}
	fmt.Println(json.Unmarshal([]byte(`{"customerId":"d"}`), &order), order.CustomerID)

	fmt.Println(plain.PutOrderByIDRequestBody{Order: plain.OrderInput{}}.Validate())
	fmt.Println(plain.PutOrderByIDResponse200{{CustomerID: "a"}, {CustomerID: "b"}}.Validate())

	show(made.NewOrder().WithCustomerID("c").WithNote("soon").WithStatus(made.StatusOpen))
	show(made.NewLine())

	var line mapped.ShopLineDto
	err := json.Unmarshal([]byte(`{"quantity":1,"origin":"127.0.0.1"}`), &line)
	var origin *netip.Addr = line.Origin
	fmt.Println(origin.IsLoopback(), err)
	fmt.Println(json.Unmarshal([]byte(`{"quantity":1,"origin":"::1"}`), &line))

	fmt.Printf("%T %T %T %T %T\n", spelled.HttpUrl(""), spelled.PetId(0), spelled.ID(""), spelled.Id(0), spelled.GPGKeyIDs{})
	for _, text := range []string{`{"age":4,"kind":"cat","unknown":1}`, `{"kind":"cat"}`} {
		var filter spelled.Filter
		if err := errors.Join(json.Unmarshal([]byte(text), &filter), filter.Validate()); err != nil {
			panic(err)
		}
		show(filter)
	}
}
